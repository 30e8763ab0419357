import {
  CodeActionKind,
  type CodeAction,
  type Range,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { silencingFix } from '../core/analysis/silence';
import type { Fix } from '../core/assembler/diagnostics';
import { LINE_BREAK } from '../core/assembler/source';
import type { FileContext } from './context';
import { findingsIn, toDiagnostic } from './diagnostics';
import { toRange } from './positions';

/** A fix writes `\n`; each file gets the line end that it has. */
function toEdit({ workspace: { documents } }: FileContext, { edits }: Fix): WorkspaceEdit {
  const changes: Record<string, TextEdit[]> = {};
  for (const { span, through, text } of edits) {
    const newText = text.replaceAll(
      '\n',
      () => LINE_BREAK.exec(documents.textOf(span.file) ?? '')?.[0] ?? '\n',
    );
    (changes[documents.uriOf(span.file)] ??= []).push({ range: toRange(span, through), newText });
  }
  return { changes };
}

/** The fixes for the lines of `range`, so that the cursor need not be on the squiggle. */
export function codeActions(context: FileContext, { start, end }: Range): CodeAction[] {
  const [fixes, silencers]: CodeAction[][] = [[], []];
  for (const finding of findingsIn(context)) {
    const { span, through = span } = finding;
    if (span.line > end.line || through.line < start.line) continue;
    const diagnostics = [toDiagnostic(context.workspace, finding)];
    const action = (fix: Fix, isPreferred = false): CodeAction => ({
      title: fix.title,
      kind: CodeActionKind.QuickFix,
      diagnostics,
      isPreferred,
      edit: toEdit(context, fix),
    });
    fixes.push(...finding.fixes.map((fix, index) => action(fix, index === 0)));
    const silencer = finding.isEcho ? undefined : silencingFix(finding, context.file);
    if (silencer) silencers.push(action(silencer));
  }
  const byEdit = new Map(
    [...fixes, ...silencers].map((action) => [JSON.stringify(action.edit), action]),
  );
  return [...byEdit.values()];
}
