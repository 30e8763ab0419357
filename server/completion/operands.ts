// What fits the operand at the cursor.
import { CompletionItemKind } from 'vscode-languageserver';
import { DIRECTIVES } from '../../core/assembler/directives';
import type { DirectiveOperand } from '../../core/assembler/directives/directive';
import { isWord, type Token } from '../../core/assembler/lexer';
import { PRODUCT_LAYOUTS } from '../../core/gf/datapath';
import { findInstruction } from '../../core/isa/instruction-set';
import type { Operand } from '../../core/isa/operands';
import type { RegisterFile } from '../../core/isa/registers';
import type { FileContext } from '../context';
import type { Cursor } from '../cursor';
import { fittingForms, registerNamed } from '../forms';
import type { Candidate } from './candidate';
import {
  constantCandidates,
  FIELD_CANDIDATES,
  FUNCTION_CANDIDATES,
  labelCandidates,
  parameterCandidates,
  registerCandidates,
} from './names';

/** `steps` is the J of a remainder. */
type Slot = RegisterFile | 'target' | 'expression' | 'steps' | 'field' | 'layout';

export const ANY_REGISTER: readonly RegisterFile[] = ['scalar', 'vector', 'accumulator'];

function addressSlots(context: FileContext, typed: readonly Token[]): Slot[] {
  if (typed.some(({ text }) => text === ']')) return [];
  if (typed.length < 2) return ['scalar'];
  if (typed.length === 3 && typed[2].text === '+') return ['scalar', 'expression'];
  return typed.length > 3 && registerNamed(context, typed[3]) ? [] : ['expression'];
}

function instructionSlots(context: FileContext, operand: Operand, typed: readonly Token[]): Slot[] {
  switch (operand.kind) {
    case 'address':
      return addressSlots(context, typed);
    case 'immediate':
      return [operand.name === 'J' ? 'steps' : 'expression'];
    case 'message':
    case 'text':
      return [];
    case 'target':
      return [typed.length === 0 ? 'target' : 'expression'];
    default:
      return typed.length === 0 ? [operand.kind] : [];
  }
}

const DIRECTIVE_SLOTS: Partial<Record<DirectiveOperand, readonly Slot[]>> = {
  expression: ['expression'],
  register: ANY_REGISTER,
  field: ['field'],
  layout: ['layout'],
};

function slotsAt(context: FileContext, cursor: Cursor): readonly Slot[] {
  const { statement, operandIndex, operand } = cursor;
  const last = operand.at(-1);
  // After a whole value only an operator or a comma can come.
  if (last && (isWord(last) || last.text === ')')) return [];
  const directive = DIRECTIVES.get(statement.keyword);
  if (directive) {
    const { operands, repeats } = directive;
    const kind = operands.at(repeats ? Math.min(operandIndex, operands.length - 1) : operandIndex);
    return (kind && DIRECTIVE_SLOTS[kind]) ?? [];
  }
  const definition = findInstruction(statement.keyword);
  if (!definition) return last ? ['expression'] : [...ANY_REGISTER, 'expression', 'target'];
  return fittingForms(context, definition, cursor).flatMap(({ operands }) =>
    instructionSlots(context, operands[operandIndex], operand),
  );
}

export function operandCandidates(context: FileContext, cursor: Cursor): Candidate[] {
  const { line } = cursor.word;
  const slots = slotsAt(context, cursor);
  if (slots.length === 0) return [];
  const when = (wanted: readonly Slot[], make: () => readonly Candidate[]): readonly Candidate[] =>
    wanted.some((slot) => slots.includes(slot)) ? make() : [];
  const isAtStart = cursor.operand.length === 0;
  const isAddress = isAtStart && takesAddress(cursor);
  return [
    ...when(['steps'], () => FUNCTION_CANDIDATES.filter(({ label }) => label === 'normj')),
    ...when(['field'], () => (isAtStart ? FIELD_CANDIDATES : [])),
    ...when(['layout'], () =>
      PRODUCT_LAYOUTS.map((label) => ({ label, kind: CompletionItemKind.EnumMember })),
    ),
    ...parameterCandidates(context, line),
    ...when(ANY_REGISTER, () => registerCandidates(context, line, slots)).map((register) =>
      isAddress ? { ...register, text: `[${register.label}]` } : register,
    ),
    ...when(['expression', 'steps', 'field'], () => constantCandidates(context, line)),
    ...when(['expression'], () => FUNCTION_CANDIDATES),
    ...when(cursor.word.text.startsWith('.') ? ['target', 'expression'] : ['target'], () =>
      labelCandidates(context, line),
    ),
  ];
}

function takesAddress({ statement, operandIndex }: Cursor): boolean {
  return findInstruction(statement.keyword)?.forms[0].operands[operandIndex]?.kind === 'address';
}
