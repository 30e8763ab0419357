// What `sbs test` found, as plain data. With `--json` each event is one line.
import { chainNotes, type Diagnostic } from '../../assembler/diagnostics';
import type { ShowPath } from '../../assembler/report';
import type { Span } from '../../assembler/source';
import type { FileCoverage } from './coverage';

/** Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Problem extends Place {
  readonly code: string;
  readonly message: string;
  /** For a failed `expect`: both sides as aligned bits. */
  readonly bits: readonly string[];
  /** The macros and calls that led here, innermost first. */
  readonly notes: readonly (Place & { readonly message: string })[];
}

export interface TestStart extends Place {
  readonly event: 'start';
  readonly name: string;
}

export interface TestResult extends Place {
  readonly event: 'result';
  readonly name: string;
  readonly steps: number;
  readonly milliseconds: number;
  readonly printed: readonly string[];
  /** Missing if the test passed. */
  readonly failure?: Problem;
}

/** A file whose tests cannot run, because it does not assemble. */
export interface BrokenFile {
  readonly event: 'broken';
  readonly file: string;
  readonly errors: readonly Problem[];
}

export interface TestSummary {
  readonly event: 'summary';
  readonly passed: number;
  readonly failed: number;
  readonly broken: number;
  readonly coverage?: readonly FileCoverage[];
}

export type TestEvent = TestStart | TestResult | BrokenFile | TestSummary;

export function placeOf({ file, line, start }: Span, showPath: ShowPath): Place {
  return { file: showPath(file), line: line + 1, column: start + 1 };
}

export function problemOf(
  { span, code, message, notes, frame }: Diagnostic,
  showPath: ShowPath,
  bits: readonly string[] = [],
): Problem {
  const trail = [...notes, ...chainNotes(frame)].map((note) => ({
    ...placeOf(note.span, showPath),
    message: note.message,
  }));
  return { ...placeOf(span, showPath), code, message, bits, notes: trail };
}

/** Control characters as the escapes that a string has for them; no terminal or XML takes them. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => {
    return `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
  });
}

/** An error line in the usual form, then the bits, then the notes. */
export function problemLines(problem: Problem): string[] {
  const at = ({ file, line, column }: Place): string => `${file}:${line}:${column}`;
  return [
    `${at(problem)}: error: ${problem.message} [${problem.code}]`,
    ...problem.bits.map((line) => `    ${line}`),
    ...problem.notes.map((note) => `  ${at(note)}: note: ${note.message}`),
  ].map(printable);
}
