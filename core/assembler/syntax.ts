// Text to statements. Nothing here knows what a name means, so it works on any half-typed file.
import { FatalError, SourceError } from './diagnostics';
import { labelLength, lexLine, type Token } from './lexer';
import { formatCount, LIMITS } from './limits';
import { LINE_BREAK, type Span } from './source';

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
  /** Worked out when it is first assembled, and shared by all its instructions. */
  span?: Span;
  operandSpans?: readonly Span[];
}

export interface ParsedFile {
  readonly path: string;
  readonly text: string;
  readonly lines: readonly string[];
  /** One for each line that has a token. */
  readonly statements: readonly Statement[];
  readonly comments: readonly Span[];
  /** What is wrong with the file as a whole. After a `FatalError` it has no statements. */
  readonly errors: readonly SourceError[];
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

export function splitOperands(tokens: readonly Token[], from: number): (readonly Token[])[] {
  const operands: Token[][] = [];
  let depth = 0;
  let start = from;
  for (let index = from; index < tokens.length; index++) {
    const { text } = tokens[index];
    if (text === '(' || text === '[') depth++;
    else if (text === ')' || text === ']') depth = Math.max(0, depth - 1);
    else if (text === ',' && depth === 0) {
      operands.push(tokens.slice(start, index));
      start = index + 1;
    }
  }
  if (tokens.length > from) operands.push(tokens.slice(start));
  return operands;
}

export function parseStatement(tokens: readonly Token[], line: number): Statement {
  const length = labelLength(tokens);
  const body = length === 0 ? tokens : tokens.slice(length);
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
    span: undefined,
    operandSpans: undefined,
  };
}

/** Sets `end` and `otherwise`, and tells `report` of each opener or closer that has no partner. */
function matchBlocks(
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
    if (BLOCK_ENDS.has(keyword)) open.push(statement);
    const start = BLOCK_STARTS.get(keyword);
    if (!head || start === undefined) return;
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

function parseLines(path: string, text: string): ParsedFile {
  const top = { file: path, line: 0, start: 0, end: 0 };
  if (text.length > LIMITS.fileBytes) throw fileTooLarge(top);
  if (text.includes('\0')) {
    const message = 'this file has NUL bytes: it is binary, or UTF-16 without a byte-order mark';
    throw new FatalError('not-text', message, top);
  }
  const lines = text.split(LINE_BREAK, LIMITS.expandedStatements + 1);
  if (lines.length > LIMITS.expandedStatements) {
    throw new FatalError(
      'limit-exceeded',
      `a file has at most ${formatCount(LIMITS.expandedStatements)} lines`,
      top,
    );
  }
  const statements: Statement[] = [];
  const comments: Span[] = [];
  let room: number = LIMITS.fileTokens + 1;
  let openComment: Span | undefined;
  lines.forEach((lineText, line) => {
    const lexed = lexLine(lineText, path, line, openComment !== undefined, room);
    room -= lexed.tokens.length + lexed.comments.length;
    if (room === 0) {
      const message = `a file has at most ${formatCount(LIMITS.fileTokens)} tokens`;
      throw new FatalError('limit-exceeded', message, { ...top, line });
    }
    for (const comment of lexed.comments) comments.push(comment);
    if (lexed.tokens.length > 0) statements.push(parseStatement(lexed.tokens, line));
    if (!lexed.endsInComment) openComment = undefined;
    else if (!openComment || lexed.comments.length > 1) openComment = lexed.comments.at(-1);
  });

  const errors: SourceError[] = [];
  const report = (span: Span, message: string): void => {
    if (errors.push(new SourceError('unbalanced-block', message, span)) <= LIMITS.diagnostics)
      return;
    throw new FatalError(
      'limit-exceeded',
      `more than ${LIMITS.diagnostics} blocks are unbalanced`,
      span,
    );
  };
  if (openComment) report(openComment, 'this comment has no closing */');
  matchBlocks(statements, report);
  return { path, text, lines, statements, comments, errors };
}

function fileTooLarge(span: Span): FatalError {
  return new FatalError(
    'limit-exceeded',
    `a source file has at most ${LIMITS.fileBytes >> 20} MiB`,
    span,
  );
}

export function parseFile(path: string, text: string): ParsedFile {
  try {
    return parseLines(path, text);
  } catch (error) {
    if (!(error instanceof FatalError)) throw error;
    return { path, text, lines: [], statements: [], comments: [], errors: [error] };
  }
}
