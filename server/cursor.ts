// Where the cursor stands in a line that is still being typed.
import type { Position } from 'vscode-languageserver';
import { isWord, lexLine, type Token } from '../core/assembler/lexer';
import type { Scope } from '../core/assembler/scope';
import type { Span } from '../core/assembler/source';
import { parseStatement, type Statement } from '../core/assembler/statement';
import type { ParsedFile } from '../core/assembler/syntax';
import type { FileContext } from './context';
import { indexFromLine } from './positions';

export interface Cursor {
  /** The word that the cursor is in, up to the cursor. It may be empty, or an open string. */
  readonly word: Span & { readonly text: string };
  /** The line before that word. Without a `head`, the word is the head. */
  readonly statement: Statement;
  /** Which operand the word is in, and what that operand holds before it. */
  readonly operandIndex: number;
  readonly operand: readonly Token[];
  /** The rest of the line. */
  readonly after: string;
}

function isBeingTyped(token: Token): boolean {
  return isWord(token) || (token.kind === 'stray' && /^["'.\\]/.test(token.text));
}

/** Nothing inside a comment. Of the cursor's own line, only `file.lines` is read. */
export function cursorAt(file: ParsedFile, { line, character }: Position): Cursor | undefined {
  const text = file.lines[line] ?? '';
  const before = text.slice(0, character);
  const lexed = lexLine(before, file.path, line, file.continuedComments.has(line));
  const { tokens, comments, endsInComment } = lexed;
  const comment = comments.at(-1);
  if (endsInComment || (comment?.end === before.length && !before.endsWith('*/'))) return undefined;

  const last = tokens.at(-1);
  const start = last?.end === before.length && isBeingTyped(last) ? last.start : before.length;
  const statement = parseStatement(
    tokens.filter((token) => token.start < start),
    line,
  );
  return {
    word: { file: file.path, line, start, end: before.length, text: before.slice(start) },
    statement,
    operandIndex: Math.max(0, statement.operands.length - 1),
    operand: statement.operands.at(-1) ?? [],
    after: text.slice(before.length),
  };
}

/** What names mean on a line, also on one that is empty or was not assembled. */
export function scopeAt({ file, assembly }: FileContext, line: number): Scope {
  const { statements } = file;
  for (let index = indexFromLine(statements, line); index < statements.length; index++) {
    const scope = assembly.scopes.get(statements[index]);
    if (scope) return scope;
  }
  return assembly.endScope;
}
