// One line's tokens as a label, a head and operands, and the blocks that such lines form.
import { weightOf } from './budget';
import { labelLength, type Token } from './lexer';
import type { Span } from './source';

export interface Statement {
  readonly line: number;
  /** Before the colon: one name, or the pieces of one that has a parameter in it. */
  readonly label: readonly Token[];
  /** All after the label: the head, then the operands with their commas. */
  readonly body: readonly Token[];
  /** The mnemonic, directive or macro name. */
  readonly head?: Token;
  /** The head in lower case; empty without one. */
  readonly keyword: string;
  /** Split at the commas outside brackets. One that was left out has no tokens. */
  readonly operands: readonly (readonly Token[])[];
  /** For a statement that opens a block, or an `.else`: the index of the statement that ends it. */
  end?: number;
  /** For an `.if`: the index of its `.else`. */
  otherwise?: number;
  /** It has a `\name`, so each expansion makes a statement of its own from it. */
  readonly hasParameters: boolean;
  /** It has a token that `rejectStrays` must look at. */
  readonly isSuspect: boolean;
  /** The `weightOf` its body. */
  readonly weight: number;
  /** Worked out when it is first assembled, and shared by all its instructions. */
  span?: Span;
  operandSpans?: readonly Span[];
}

/** Each directive that opens a block, and the one that closes it. */
export const BLOCK_ENDS: ReadonlyMap<string, string> = new Map([
  ['.macro', '.endm'],
  ['.rept', '.endr'],
  ['.if', '.endif'],
  ['.test', '.endtest'],
]);
const BLOCK_STARTS = new Map([...BLOCK_ENDS].map(([start, end]) => [end, start])).set(
  '.else',
  '.if',
);
const NONE: readonly Token[] = [];

function splitOperands(tokens: readonly Token[], from: number): (readonly Token[])[] {
  const operands: Token[][] = [];
  let depth = 0;
  let start = from;
  for (let index = from; index < tokens.length; index++) {
    const { kind, text } = tokens[index];
    if (kind !== 'punctuation') continue;
    if (text === '(' || text === '[') depth++;
    else if (text === ')' || text === ']') depth = Math.max(0, depth - 1);
    else if (text === ',' && depth === 0) {
      operands.push(tokens.slice(start, index));
      start = index + 1;
    }
  }
  if (tokens.length > from) operands.push(tokens.slice(start));
  return trimmed(operands);
}

/** An array that was grown by `push` keeps spare room, which adds up over a large file. */
function trimmed<T>(items: readonly T[]): T[] {
  return items.slice();
}

export function parseStatement(tokens: readonly Token[], line: number): Statement {
  const length = labelLength(tokens);
  const body = tokens.slice(length);
  const head = body.at(0);
  return {
    line,
    label: length === 0 ? NONE : tokens.slice(0, length - 1),
    body,
    head,
    keyword: head?.text.toLowerCase() ?? '',
    operands: splitOperands(body, 1),
    end: undefined,
    otherwise: undefined,
    hasParameters: tokens.some(({ kind }) => kind === 'parameter'),
    isSuspect: body.some(({ kind, text }) => kind === 'stray' || text === '||'),
    weight: weightOf(body),
    span: undefined,
    operandSpans: undefined,
  };
}

/** Sets `end` and `otherwise`, and tells `report` of each opener or closer that has no partner. */
export function matchBlocks(
  statements: Statement[],
  report: (head: Token, message: string) => void,
): void {
  const open: Statement[] = [];
  const abandonFrom = (depth: number): void => {
    for (const { head, keyword } of open.splice(depth)) {
      if (head) report(head, `this ${keyword} has no ${BLOCK_ENDS.get(keyword)}`);
    }
  };
  statements.forEach((statement, index) => {
    const { head, keyword } = statement;
    if (!head || !keyword.startsWith('.')) return;
    if (BLOCK_ENDS.has(keyword)) open.push(statement);
    const start = BLOCK_STARTS.get(keyword);
    if (start === undefined) return;
    const depth = open.findLastIndex((opener) => opener.keyword === start);
    if (depth < 0) return report(head, `this ${keyword} has no ${start} before it`);
    abandonFrom(depth + 1);
    const opener = open[depth];
    if (keyword !== '.else') {
      opener.end = index;
      if (opener.otherwise !== undefined) statements[opener.otherwise].end = index;
      open.pop();
    } else if (opener.otherwise === undefined) opener.otherwise = index;
    else report(head, 'this .if has an .else already');
  });
  abandonFrom(0);
}
