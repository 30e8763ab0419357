// The value that a line computes, where it is the same every time that the line runs.
import type { InlayHint, Range } from 'vscode-languageserver';
import { analyze, type Fact } from '../core/analysis/analysis';
import type { Assembly } from '../core/assembler/assemble';
import { shortNumber } from '../core/assembler/evaluate';
import { END_MARK, type Instruction } from '../core/assembler/program';
import type { Span } from '../core/assembler/source';
import type { Statement } from '../core/assembler/statement';
import { formatAlphaPower, isPolynomialKind } from '../core/gf/bit-layout';
import { formatHex } from '../core/gf/notation';
import { isRegisterOperand } from '../core/isa/operands';
import { registerOf } from '../core/isa/registers';
import type { FileContext } from './context';
import { statementAt } from './positions';

/** Counts and offsets read best in decimal; from here on a number is more likely an address. */
const DECIMAL_BELOW = 0x1000;

/** What one pass through a line yields; nothing, if that is not known. */
type Result = readonly [line: number, text: string | undefined];

function powerOf(word: number, { kind, field }: Fact): string {
  if (kind !== 'element' || !field || word << field.degree !== 0) return '';
  const power = formatAlphaPower(word >>> (32 - field.degree), field);
  return power ? ` = ${power}` : '';
}

function describe(fact: Fact): string | undefined {
  const { kind, value, lanes } = fact;
  if (lanes?.every((lane) => lane === lanes[0])) {
    return `${formatHex(lanes[0], 16)}${powerOf(lanes[0] << 16, fact)} in each lane`;
  }
  if (lanes)
    return `${lanes
      .slice(0, 3)
      .map((lane) => formatHex(lane, 16))
      .join(', ')}, …`;
  if (value === undefined) return undefined;
  if (isPolynomialKind(kind)) return formatHex(value, 32) + powerOf(value, fact);
  return Math.abs(value | 0) < DECIMAL_BELOW ? String(value | 0) : formatHex(value);
}

function resultOf(assembly: Assembly, { form, args }: Instruction, pc: number): string | undefined {
  const [target] = form.operands;
  if (!target || !isRegisterOperand(target) || target.access !== 'write') return undefined;
  return describe(analyze(assembly).after(pc, registerOf(target.kind, args[0])));
}

function resultsOf(assembly: Assembly, isWanted: (span: Span) => boolean): Result[] {
  if (assembly.aborted) return [];
  const results: Result[] = [];
  assembly.program.instructions.forEach((instruction, pc) => {
    const { definition, span } = instruction;
    if (definition !== END_MARK && isWanted(span))
      results.push([span.line, resultOf(assembly, instruction, pc)]);
  });
  for (const { kind, token, value } of assembly.symbols.all) {
    if (!isWanted(token) || !['equ', 'param', 'set'].includes(kind)) continue;
    results.push([token.line, value === undefined ? undefined : shortNumber(value)]);
  }
  return results;
}

/** `li r1, 7` and `rzero v0` say it all, unless the number is an element with a power of α. */
function isObvious({ keyword, operands }: Statement, text: string): boolean {
  const value = operands.at(1)?.filter((token) => token.text !== '-');
  const isLiteral = operands.length === 2 && value?.length === 1 && value[0].kind === 'number';
  return keyword === 'rzero' || (isLiteral && !text.includes('α'));
}

export function inlayHints({ file, programs }: FileContext, { start, end }: Range): InlayHint[] {
  const isWanted = (span: Span): boolean =>
    start.line <= span.line && span.line <= end.line && span.file === file.path;
  const agreed = new Map<number, string | undefined>();
  for (const [line, text] of programs.flatMap(({ assembly }) => resultsOf(assembly, isWanted))) {
    agreed.set(line, !agreed.has(line) || agreed.get(line) === text ? text : undefined);
  }
  return [...agreed]
    .sort(([a], [b]) => a - b)
    .flatMap(([line, text]) => {
      const statement = statementAt(file, line);
      if (text === undefined || !statement || isObvious(statement, text)) return [];
      // After the comment, if there is one, so that comments stay in their column.
      const position = { line, character: file.lines[line].trimEnd().length };
      return { position, label: `→ ${text}`, paddingLeft: true };
    });
}
