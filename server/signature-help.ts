import type { Position, SignatureHelp, SignatureInformation } from 'vscode-languageserver';
import { DIRECTIVES } from '../core/assembler/directives';
import { FUNCTIONS } from '../core/assembler/functions';
import type { Token } from '../core/assembler/lexer';
import { findInstruction } from '../core/isa/instruction-set';
import { isRegisterOperand, type BitRange, type Operand } from '../core/isa/operands';
import { REGISTER_FILES } from '../core/isa/registers';
import { documentationAt } from './comments';
import type { FileContext } from './context';
import { cursorAt, type Cursor } from './cursor';
import { fittingForms } from './forms';
import { manualText } from './markup';

export const SIGNATURE_TRIGGERS = [' ', ',', '('];

interface Parameter {
  readonly name: string;
  readonly about?: string;
}

const OTHER_OPERANDS = {
  target: 'a label in the code',
  address: '[ra], [ra+imm], [ra-imm], [ra+rb], or [ra]+ to step ra afterwards',
  message: 'text, with registers as {r1} or {v0:gf}',
  text: 'text in quotes',
};

function describeBits(bits: BitRange): string {
  return bits.replace(/(\D+)(\d+)/, 'its $1 $2 bits');
}

function describeOperand(operand: Operand): string {
  if (operand.kind === 'immediate') return `a constant, ${operand.min}…${operand.max}`;
  if (!isRegisterOperand(operand)) return OTHER_OPERANDS[operand.kind];
  const { kind, access, bits, role } = operand;
  const verb = { read: 'read', write: 'written', update: 'read and written' }[access];
  const part =
    kind === 'vector' ? describeBits(bits).replace('its', "each lane's") : describeBits(bits);
  const use = bits === 'all' ? verb : `${part} are ${verb}`;
  return `${role ? `${role}: ` : ''}${REGISTER_FILES[kind].description}; ${use}`;
}

function signature(
  { client }: FileContext,
  [opening, closing]: [string, string],
  parameters: readonly Parameter[],
  documentation: SignatureInformation['documentation'],
): SignatureInformation {
  let start = opening.length;
  return {
    label: (opening + parameters.map(({ name }) => name).join(', ') + closing).trimEnd(),
    documentation,
    parameters: parameters.map(({ name, about }) => {
      const offsets: [number, number] = [start, start + name.length];
      start += name.length + ', '.length;
      return { label: client.signatureOffsets ? offsets : name, documentation: about };
    }),
  };
}

/** The innermost function whose bracket is still open, and the argument that the cursor is in. */
function openCall(tokens: readonly Token[]): { name: string; argument: number } | undefined {
  const open: { name: string; argument: number }[] = [];
  tokens.forEach(({ text }, index) => {
    if (text === '(') open.push({ name: tokens[index - 1]?.text.toLowerCase(), argument: 0 });
    else if (text === ')') open.pop();
    else if (text === ',' && open.length > 0) open[open.length - 1].argument++;
  });
  return open.findLast(({ name }) => FUNCTIONS.has(name));
}

function functionHelp(context: FileContext, { operand }: Cursor): SignatureHelp | undefined {
  const call = openCall(operand);
  const called = call && FUNCTIONS.get(call.name);
  if (!called) return undefined;
  const parameters = called.parameters.map((name) => ({ name }));
  const summary = manualText(called.summary, context.client.signatureMarkdown);
  return {
    signatures: [signature(context, [`${call.name}(`, ')'], parameters, summary)],
    activeParameter: call.argument,
  };
}

function instructionHelp(context: FileContext, cursor: Cursor): SignatureHelp | undefined {
  const definition = findInstruction(cursor.statement.keyword);
  if (!definition?.forms.some(({ operands }) => operands.length > 0)) return undefined;
  const { mnemonic, forms, summary } = definition;
  const manual = manualText(summary, context.client.signatureMarkdown);
  const signatures = forms.map(({ operands }) => {
    const parameters = operands.map((operand) => ({
      name: operand.name,
      about: describeOperand(operand),
    }));
    return signature(context, [`${mnemonic} `, ''], parameters, manual);
  });
  const [fitting = forms[0]] = fittingForms(context, definition, cursor);
  return {
    signatures,
    activeSignature: forms.indexOf(fitting),
    activeParameter: cursor.operandIndex,
  };
}

function directiveHelp(
  context: FileContext,
  { statement, operandIndex }: Cursor,
): SignatureHelp | undefined {
  const directive = DIRECTIVES.get(statement.keyword);
  if (!directive?.usage) return undefined;
  const parameters = directive.usage.split(', ').map((name) => ({ name }));
  const manual = manualText(directive.summary, context.client.signatureMarkdown);
  return {
    signatures: [signature(context, [`${statement.keyword} `, ''], parameters, manual)],
    activeParameter: directive.repeats
      ? Math.min(operandIndex, parameters.length - 1)
      : operandIndex,
  };
}

function macroHelp(
  context: FileContext,
  { statement, operandIndex }: Cursor,
): SignatureHelp | undefined {
  const { symbols, files } = context.assembly;
  const macro = symbols.macros.get(statement.head?.text ?? '');
  const file = macro && files.get(macro.token.file);
  if (!file || macro.parameters.length === 0) return undefined;
  const parameters = macro.parameters.map(({ text }) => ({ name: text }));
  const comment = documentationAt(file, macro.token.line) || undefined;
  return {
    signatures: [signature(context, [`${macro.token.text} `, ''], parameters, comment)],
    activeParameter: operandIndex,
  };
}

export function signatureHelp(context: FileContext, position: Position): SignatureHelp | undefined {
  const cursor = cursorAt(context.file, position);
  if (!cursor) return undefined;
  const help =
    functionHelp(context, cursor) ??
    instructionHelp(context, cursor) ??
    directiveHelp(context, cursor) ??
    macroHelp(context, cursor);
  return help && { activeSignature: 0, ...help };
}
