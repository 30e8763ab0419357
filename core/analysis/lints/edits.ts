// The pieces that quick fixes are made of. They edit an instruction's own line, also in a macro.
import type { Edit } from '../../assembler/diagnostics';
import { lexLine, textOf } from '../../assembler/lexer';
import type { Span } from '../../assembler/source';
import { parseStatement } from '../../assembler/statement';
import type { Code } from '../code';

/** A mnemonic and its operands. */
export type Line = readonly string[];

const USUAL_MNEMONIC_WIDTH = 8;

/** The operands as they stand on the instruction's line, where a macro's may be `\name`. */
export function writtenOperands(code: Code, pc: number): string[] {
  const { span } = code.instructions[pc];
  const { tokens } = lexLine(code.textAt(span), span.file, span.line);
  return parseStatement(tokens, span.line).operands.map(textOf);
}

/** Lines in the style of the instruction at `pc`, to stand in its place. */
function format(code: Code, pc: number, lines: readonly (Line | string)[]): string {
  const { span } = code.instructions[pc];
  const [, mnemonic = '', gap = ' '] = /^(\S+)([ \t]+)/.exec(code.textAt(span)) ?? [];
  const isInColumns = gap.length > 1 || mnemonic.length + 1 === USUAL_MNEMONIC_WIDTH;
  const width = isInColumns ? mnemonic.length + gap.length - 1 : 0;
  const formatLine = ([head, ...operands]: Line): string =>
    (gap.includes('\t') ? `${head}\t` : `${head.padEnd(width)} `) + operands.join(', ');
  return lines
    .map((line) => (typeof line === 'string' ? line : formatLine(line)))
    .join(newLineAt(code, span));
}

/** A line break, and the indent of `span`. */
export function newLineAt(code: Code, span: Span): string {
  return `\n${code.lineOf(span).slice(0, span.start).replace(/[^\t]/g, ' ')}`;
}

export function replaceInstruction(code: Code, pc: number, lines: readonly Line[]): Edit {
  return { span: code.instructions[pc].span, text: format(code, pc, lines) };
}

/** A label on the line comes to stand before the new lines, so a jump to it runs them too. */
export function insertBefore(code: Code, pc: number, lines: readonly Line[]): Edit {
  const { span } = code.instructions[pc];
  return { span: { ...span, end: span.start }, text: format(code, pc, [...lines, '']) };
}

export function insertAfter(code: Code, pc: number, lines: readonly Line[]): Edit {
  const { span } = code.instructions[pc];
  const line = code.lineOf(span);
  // A comment stays with its instruction, unless it may run on into the next line.
  const end = line.includes('/*', span.end) ? span.end : line.length;
  return { span: { ...span, start: end, end }, text: format(code, pc, ['', ...lines]) };
}

/** Its label and its comment stay. */
export function removeInstruction(code: Code, pc: number): Edit {
  const { span } = code.instructions[pc];
  if (code.lineOf(span).trim() !== code.textAt(span)) return { span, text: '' };
  const nextLine = { file: span.file, line: span.line + 1, start: 0, end: 0 };
  return { span: { ...span, start: 0 }, through: nextLine, text: '' };
}

export function replaceOperand(code: Code, pc: number, operand: number, text: string): Edit {
  return { span: code.instructions[pc].operandSpans[operand], text };
}

/** The instruction at `pc` with other text for one operand. */
export function withOperands(code: Code, pc: number, text: string, operand: number): Line {
  const written = writtenOperands(code, pc).map((old, at) => (at === operand ? text : old));
  return [code.instructions[pc].definition.mnemonic, ...written];
}

/** Whether one instruction stands above another, and every name means the same at both. */
export function areTogether(code: Code, first: number, second: number): boolean {
  const [a, b] = [code.instructions[first].scope, code.instructions[second].scope];
  return first < second && a.frame === b.frame && a.revision === b.revision && a.field === b.field;
}

/** The registers that the instructions strictly between two others read, or write. */
export function touchedBetween(sets: Int32Array, first: number, second: number): number {
  return sets.subarray(first + 1, second).reduce((all, set) => all | set, 0);
}
