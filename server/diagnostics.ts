import path from 'node:path';
import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { diagnose } from '../core/analysis/diagnose';
import type { Finding, Severities } from '../core/analysis/rules';
import { chainNotes } from '../core/assembler/diagnostics';
import type { Frame } from '../core/assembler/scope';
import { spanKey } from '../core/assembler/source';
import type { ParsedFile } from '../core/assembler/syntax';
import type { Compilation } from './compilation';
import type { FileContext } from './context';
import { describePlace, toLocation, toRange } from './positions';
import type { Workspace } from './workspace';

// The bundle is in dist/, and the manual ships beside that folder.
const MANUAL = URI.file(path.join(__dirname, '../docs/diagnostics.md')).toString();

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** An echo stands for a finding in another file. */
type ShownFinding = Finding & { readonly isEcho?: boolean };

interface Judgement {
  readonly programs: readonly Compilation[];
  readonly severities: Severities;
  readonly findings: readonly Finding[];
}

const judgements = new WeakMap<ParsedFile, Judgement>();

/** Of all files of the context's programs. It is the same array for as long as it holds. */
export function findingsAround({ file, programs, workspace }: FileContext): readonly Finding[] {
  const { severities } = workspace;
  const known = judgements.get(file);
  const isCurrent =
    known?.severities === severities &&
    known.programs.length === programs.length &&
    known.programs.every((program) => programs.includes(program));
  if (isCurrent) return known.findings;
  const findings = diagnose(
    programs.map(({ assembly }) => assembly),
    severities,
  );
  judgements.set(file, { programs, severities, findings });
  return findings;
}

export function toDiagnostic(workspace: Workspace, finding: Finding): Diagnostic {
  const { span, through, severity, code, message, faded } = finding;
  const notes = [...finding.notes, ...chainNotes(finding.frame)];
  const diagnostic: Diagnostic = {
    range: toRange(span, through),
    severity: SEVERITIES[severity],
    source: 'sbs',
    code,
    codeDescription: { href: `${MANUAL}#${code}` },
    message,
    tags: faded ? [DiagnosticTag.Unnecessary] : undefined,
  };
  if (workspace.client.relatedInformation) {
    const relatedInformation = notes.map((note) => ({
      location: toLocation(workspace, note.span),
      message: note.message,
    }));
    return { ...diagnostic, relatedInformation };
  }
  const lines = notes.map((note) => `\n${describePlace(note.span)}: ${note.message}`);
  return { ...diagnostic, message: message + lines.join('') };
}

function frameIn(file: string, innermost: Frame | undefined): Frame | undefined {
  let frame = innermost;
  while (frame && frame.span.file !== file) frame = frame.parent;
  return frame;
}

/** A file that cannot assemble must not look clean: the line that leads to the trouble shows it. */
function echoes(file: string, findings: readonly Finding[]): ShownFinding[] {
  const bySite = new Map<string, ShownFinding>();
  for (const finding of findings) {
    const { span, severity, message } = finding;
    const site = span.file === file ? undefined : frameIn(file, finding.frame);
    const matters = severity === 'error' || (severity === 'warning' && site?.kind === 'macro');
    if (!site || !matters || bySite.has(severity + spanKey(site.span))) continue;
    bySite.set(severity + spanKey(site.span), {
      severity,
      code: finding.code,
      span: site.span,
      message: `in ${describePlace(span)}: ${message}`,
      notes: [{ span, message }],
      fixes: finding.fixes,
      isEcho: true,
    });
  }
  return [...bySite.values()];
}

export function findingsIn(context: FileContext): ShownFinding[] {
  const findings = findingsAround(context);
  const { path: file } = context.file;
  return [...findings.filter(({ span }) => span.file === file), ...echoes(file, findings)];
}

export function diagnostics(context: FileContext): Diagnostic[] {
  return findingsIn(context).map((finding) => toDiagnostic(context.workspace, finding));
}
