// Values in the editor: beside the code, and under the mouse.
import * as vscode from 'vscode';
import { activeSession, askAdapter, debugPath } from './session';

/** The first that covers the mouse: a name outside brackets or inside them, or the bracket itself. */
const HOVER_PATTERNS = [/(?<![\w.\\%])[%.\\]?[a-z_]\w*(\[\d+\])?/i, /\[[^[\]]+\]/];

const valuesChanged = new vscode.EventEmitter<void>();

export function refreshInlineValues(): void {
  valuesChanged.fire();
}

export function registerDebugValues(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    valuesChanged,
    vscode.languages.registerInlineValuesProvider('sbs', {
      onDidChangeInlineValues: valuesChanged.event,
      provideInlineValues,
    }),
    vscode.languages.registerEvaluatableExpressionProvider('sbs', {
      provideEvaluatableExpression(document, position) {
        const range = expressionAt(document, position);
        return range && new vscode.EvaluatableExpression(range);
      },
    }),
  );
}

export function expressionAt(
  document: vscode.TextDocument,
  position: vscode.Position,
): vscode.Range | undefined {
  return HOVER_PATTERNS.map((pattern) => document.getWordRangeAtPosition(position, pattern)).find(
    Boolean,
  );
}

async function provideInlineValues(
  document: vscode.TextDocument,
  _visible: vscode.Range,
  { frameId }: vscode.InlineValueContext,
): Promise<vscode.InlineValue[]> {
  const session = activeSession();
  if (!session) return [];
  const { path, values } = await askAdapter(session, 'sandblaster/inlineValues', { frameId });
  if (path !== debugPath(document.uri) && path !== document.uri.toString()) return [];
  return values
    .filter(({ line }) => line <= document.lineCount)
    .map(({ line, text }) => new vscode.InlineValueText(document.lineAt(line - 1).range, text));
}
