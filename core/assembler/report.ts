// Diagnostics as lines of text, for a terminal or a debug console.
import { chainNotes, type Diagnostic } from './diagnostics';
import type { Span } from './source';

/** Turns a file's path into the name that the user knows it by. */
export type ShowPath = (path: string) => string;

/** `file:line:column`, counted from 1. */
export function formatPlace({ file, line, start }: Span, showPath: ShowPath): string {
  return `${showPath(file)}:${line + 1}:${start + 1}`;
}

/** `file:line:column: error: text [code]`, then a line for each note and each link of its chain. */
export function formatDiagnostic(
  diagnostic: Diagnostic,
  showPath: ShowPath = (path) => path,
): string {
  const { span, severity, message, code, notes, frame } = diagnostic;
  const oneLine = message.replace(/\p{Cc}+/gu, ' ');
  return [
    `${formatPlace(span, showPath)}: ${severity}: ${oneLine} [${code}]`,
    ...[...notes, ...chainNotes(frame)].map(
      (note) => `  ${formatPlace(note.span, showPath)}: note: ${note.message}`,
    ),
  ].join('\n');
}
