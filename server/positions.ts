// Between the protocol's positions and the assembler's spans, tokens and statements.
import { basename } from 'node:path';
import type { Location, Position, Range } from 'vscode-languageserver';
import type { Token } from '../core/assembler/lexer';
import type { Span } from '../core/assembler/source';
import type { Statement } from '../core/assembler/statement';
import type { ParsedFile } from '../core/assembler/syntax';
import type { Workspace } from './workspace';

export function toRange(first: Span, last: Span = first): Range {
  return {
    start: { line: first.line, character: first.start },
    end: { line: last.line, character: last.end },
  };
}

export function toLocation({ documents }: Workspace, span: Span): Location {
  return { uri: documents.uriOf(span.file), range: toRange(span) };
}

/** `lib.sbs:12`, for a message. */
export function describePlace({ file, line }: Span): string {
  return `${basename(file)}:${line + 1}`;
}

/** A cursor just past the end of a span still counts as on it. */
export function touches(span: Span, { line, character }: Position): boolean {
  return span.line === line && span.start <= character && character <= span.end;
}

/** The index of the first item on `line` or below it. */
export function indexFromLine(items: readonly { line: number }[], line: number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle].line < line) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function statementAt({ statements }: ParsedFile, line: number): Statement | undefined {
  const statement = statements.at(indexFromLine(statements, line));
  return statement?.line === line ? statement : undefined;
}

export function tokensOf({ label, body }: Statement): Token[] {
  return [...label, ...body];
}

/** Between two tokens a word wins over punctuation, and else the later one. */
export function tokenAt(file: ParsedFile, position: Position): Token | undefined {
  const statement = statementAt(file, position.line);
  const near = statement ? tokensOf(statement).filter((token) => touches(token, position)) : [];
  return near.findLast(({ kind }) => kind !== 'punctuation') ?? near.at(-1);
}
