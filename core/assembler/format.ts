// Lays lines out in columns. Only white space changes: no line is added, joined or removed, and
// tokens that touch still touch, so a name pasted from a macro's parameter stays one name.
import type { Token } from './lexer';
import type { Statement } from './statement';
import type { ParsedFile } from './syntax';

const HEAD_COLUMN = 8;
/** A mnemonic and the space after it. */
const HEAD_WIDTH = 8;
const COMMENT_COLUMN = 40;

interface Line {
  readonly text: string;
  statement?: Statement;
  /** Where its first comment starts, or its length. */
  start: number;
}

function padTo(text: string, column: number): string {
  return text === '' ? ' '.repeat(column) : `${text} `.padEnd(column);
}

/** A mnemonic or directive, with its operands in their column. */
export function withOperands(head: string, operands: string): string {
  return operands === '' ? head : padTo(head, HEAD_WIDTH) + operands;
}

function bodyText(tokens: readonly Token[]): string {
  const words: string[] = [];
  tokens.forEach(({ text, start }, index) => {
    const before = tokens[index - 1];
    const joins = before && (text === ',' || (before.end === start && before.text !== ','));
    if (joins) words[words.length - 1] += text;
    else words.push(text);
  });
  return withOperands(words[0], words.slice(1).join(' '));
}

function codeText({ label, body }: Statement): string {
  const start = label.length > 0 ? `${label.map(({ text }) => text).join('')}:` : '';
  return body.length > 0 ? padTo(start, HEAD_COLUMN) + bodyText(body) : start;
}

/** A line that is half typed, or has a comment among its tokens, is its author's to lay out. */
function isPlain(text: string, { label, body }: Statement, commentStart: number): boolean {
  const end = body.at(-1)?.end ?? text.indexOf(':', label[label.length - 1].end);
  return end <= commentStart && body.every(({ kind }) => kind !== 'stray');
}

function linesOf({ lines, statements, comments }: ParsedFile): Line[] {
  const parts = lines.map((text): Line => ({ text, start: text.length }));
  for (const statement of statements) parts[statement.line].statement = statement;
  for (const { line, start } of comments) parts[line].start = Math.min(parts[line].start, start);
  return parts;
}

/** The file's lines, formatted, without their line ends. */
export function formatLines(file: ParsedFile): string[] {
  // Where the comment beside the line above starts.
  let besideColumn: number | undefined;
  return linesOf(file).map(({ text, statement, start }) => {
    const comment = text.slice(start).trimEnd();
    const continued = besideColumn;
    besideColumn = undefined;
    if (statement) {
      if (!isPlain(text, statement, start)) return text;
      if (comment === '') return codeText(statement);
      const code = padTo(codeText(statement), COMMENT_COLUMN);
      besideColumn = code.length;
      return code + comment;
    }
    if (comment === '') return '';
    if (start === 0 || comment.startsWith('/*')) return text.trimEnd();
    const column = text.slice(0, start).replaceAll('\t', ' '.repeat(HEAD_COLUMN)).length;
    if (column > HEAD_COLUMN + HEAD_WIDTH) besideColumn = continued;
    return padTo('', besideColumn ?? HEAD_COLUMN) + comment;
  });
}

/** Each line keeps its own line end. A file that could not be parsed at all is returned as it is. */
export function formatFile(file: ParsedFile): string {
  const ends = file.text.match(/\r\n|\r|\n/g) ?? [];
  const lines = formatLines(file);
  if (lines.length === 0) return file.text;
  // Emptied between a CR and an LF, a line would vanish into one CRLF.
  const mustStay = (index: number): boolean =>
    lines[index] === '' && ends[index - 1] === '\r' && ends[index] === '\n';
  return lines.map((line, index) => (mustStay(index) ? ' ' : line) + (ends[index] ?? '')).join('');
}
