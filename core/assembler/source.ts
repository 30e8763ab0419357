/** A stretch of one line. Lines count from 0, and columns in UTF-16 units from 0, as in LSP. */
export interface Span {
  readonly file: string;
  readonly line: number;
  readonly start: number;
  readonly end: number;
}

/** The files that a program may include. A method that cannot do its job throws the reason. */
export interface FileAccess {
  /** The path of `relative`, which has forward slashes, as seen from the file `from`. */
  resolve(from: string, relative: string): string;
  /** A key that is the same for every path of one file. */
  identify(path: string): string;
  read(path: string, maxBytes: number): Uint8Array;
  /** The text in an editor, which takes the place of what is on disk. */
  openText?(path: string): string | undefined;
}

export const NO_FILES: FileAccess = {
  resolve: (_from, relative) => relative,
  identify: (path) => path,
  read() {
    throw new Error('this program was given no files');
  },
};

export const LINE_BREAK = /\r\n|\r|\n/;

export function spanBetween(first: Span, last: Span): Span {
  return { file: first.file, line: first.line, start: first.start, end: last.end };
}

export function samePlace(a: Span, b: Span): boolean {
  return a.line === b.line && a.start === b.start && a.file === b.file;
}

export function spanKey({ file, line, start }: Span): string {
  return `${line}:${start}:${file}`;
}
