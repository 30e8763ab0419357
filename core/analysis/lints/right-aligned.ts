import type { Fix } from '../../assembler/diagnostics';
import { MAX_MULTIPLY_DEGREE } from '../../gf/datapath';
import { formatHex } from '../../gf/notation';
import { isTooWide } from '../fields';
import type { Sighting } from '../sighting';
import { has, soleOrigin, Trait, type Value } from '../value';
import { replaceInstruction, replaceOperand, writtenOperands } from './edits';
import type { Details, Report, Subject } from './lint';
import type { Use } from './products';

/** A table of `.half` elements, of which the multiplier sees nothing. */
function isRightAlignedTable({ code }: Subject, pc: number, { constant, origin }: Value): boolean {
  if (typeof constant !== 'object' || code.mnemonicAt(origin) !== 'rld') return false;
  if (isTooWide(code.instructions[pc].scope.field)) return false;
  return constant.every((lane) => lane <= 0xff) && constant.some((lane) => lane !== 0);
}

/** The text that left-aligns an element which was written as `text`. */
function aligned(text: string, word: number, degree: number): string | undefined {
  if (word < 1 << degree) return `left(${text})`;
  // It was left-aligned already, but in a byte or a lane.
  const width = [8, 16].find((bits) => word < 1 << bits && word % (1 << (bits - degree)) === 0);
  return width === undefined
    ? undefined
    : `${/^\w+$/.test(text) ? text : `(${text})`} << ${32 - width}`;
}

function alignAtOrigin(subject: Subject, { sighting, operand, value }: Use): Fix | undefined {
  const { code } = subject;
  const pc = soleOrigin(value);
  const { field } = code.instructions[sighting.pc].scope;
  if (pc === undefined || !field || isTooWide(field)) return undefined;
  const { definition, args, operandSpans, scope } = code.instructions[pc];
  const role = subject.roleOf(sighting.pc, operand);
  if (definition.mnemonic === 'lb' && role === 'element' && field.degree === MAX_MULTIPLY_DEGREE) {
    const edit = replaceInstruction(code, pc, [['lgf', ...writtenOperands(code, pc)]]);
    return { title: 'Load it with lgf', edits: [edit] };
  }
  if (definition.mnemonic !== 'li' || scope.field !== field) return undefined;
  const isFieldPolynomial = (args[1] | field.size) === field.polynomial;
  const element =
    role === 'element' ? aligned(code.textAt(operandSpans[1]), args[1], field.degree) : undefined;
  const text = role === 'divisor' && isFieldPolynomial ? 'prime()' : element;
  return text === undefined
    ? undefined
    : { title: `Change to '${text}'`, edits: [replaceOperand(code, pc, 1, text)] };
}

function describe(subject: Subject, use: Use): Details {
  const { sighting, operand, value } = use;
  const { pc, mnemonic } = sighting;
  const { constant } = value;
  const held =
    typeof constant === 'number'
      ? `${formatHex(constant)}, which is right-aligned`
      : 'a value that was right-aligned';
  const bits = subject.roleOf(pc, operand) === 'element' ? 8 : 16;
  return {
    message: `${subject.nameOf(pc, operand)} holds ${held}: ${mnemonic} reads the top ${bits} bits, and finds 0`,
    notes: [
      ...subject.originNote(value, 'the value comes from here'),
      ...subject.callNote(sighting),
    ],
    fixes: [alignAtOrigin(subject, use)],
  };
}

function isRightAligned(subject: Subject, { pc, operands }: Sighting, operand: number): boolean {
  const value = operands[operand];
  if (has(value, Trait.rightAligned)) return true;
  return isRightAlignedTable(subject, pc, value) && subject.roleOf(pc, operand) === 'element';
}

export function* rightAligned(subject: Subject): Iterable<Report> {
  for (const sighting of [...subject.multiplications, ...subject.remainders]) {
    for (let operand = 1; operand < sighting.operands.length; operand++) {
      if (!isRightAligned(subject, sighting, operand)) continue;
      if (subject.repeatsOperand(sighting.pc, operand)) continue;
      const use = { sighting, operand, value: sighting.operands[operand] };
      yield subject.report('right-aligned', sighting.pc, operand, () => describe(subject, use));
    }
  }
}
