import type { Span } from '../core/assembler/source';
import type { ParsedFile } from '../core/assembler/syntax';
import { indexFromLine, statementAt } from './positions';

function commentsOn({ comments }: ParsedFile, line: number): Span[] {
  return comments.slice(indexFromLine(comments, line), indexFromLine(comments, line + 1));
}

function wordsOn(file: ParsedFile, line: number): string | undefined {
  const comment = commentsOn(file, line).at(-1);
  return (
    comment &&
    file.lines[line]
      .slice(comment.start, comment.end)
      .replace(/(?<!\*)\*+\/$/, '')
      .replace(/^(;+|#+|\/\/+|\/\*+|\s*\*+) ?/, '')
      .trimEnd()
  );
}

/** The comment lines right above a line, without their markers; empty if there are none. */
function commentAbove(file: ParsedFile, line: number): string {
  const lines: string[] = [];
  for (let above = line - 1; above >= 0 && !statementAt(file, above); above--) {
    const words = wordsOn(file, above);
    if (words === undefined) break;
    lines.push(words);
  }
  return lines.reverse().join('\n').trim();
}

/** What the author says of the name that a line defines: beside it, or above it. */
export function documentationAt(file: ParsedFile, line: number): string {
  const [above, beside] = [commentAbove(file, line), wordsOn(file, line) ?? ''];
  const isLabel = !!statementAt(file, line)?.label.length;
  return isLabel ? above || beside : beside || above;
}
