import type { Range, TextEdit } from 'vscode-languageserver';
import { formatLines } from '../core/assembler/format';
import type { ParsedFile } from '../core/assembler/syntax';
import { toRange } from './positions';

/** One edit for each line that changes, so cursors, breakpoints and line ends stay. */
export function formatting(file: ParsedFile, range?: Range): TextEdit[] {
  return formatLines(file).flatMap((newText, line) => {
    const old = file.lines[line];
    if (newText === old || (range && !coversLine(range, line))) return [];
    return { range: toRange({ file: file.path, line, start: 0, end: old.length }), newText };
  });
}

/** A selection of whole lines ends at the start of the next one. */
function coversLine({ start, end }: Range, line: number): boolean {
  return line === start.line || (line > start.line && line < end.line + Math.sign(end.character));
}
