import { DiagnosticSeverity, type Diagnostic as LspDiagnostic } from 'vscode-languageserver';
import { chainNotes } from '../core/assembler/diagnostics';
import type { FileContext } from './context';
import { toLocation, toRange } from './positions';

export function diagnostics({ file, assembly, workspace }: FileContext): LspDiagnostic[] {
  return assembly.diagnostics
    .filter(({ span }) => span.file === file.path)
    .map(({ span, code, message, notes, frame }) => ({
      range: toRange(span),
      severity: DiagnosticSeverity.Error,
      source: 'sbs',
      code,
      message,
      relatedInformation: [...notes, ...chainNotes(frame)].map((note) => ({
        location: toLocation(workspace, note.span),
        message: note.message,
      })),
    }));
}
