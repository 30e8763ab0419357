// A link to a heading of a Markdown file opens its source, at the top. This shows the page instead.
import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';

const EXPLAIN = 'sandblaster.explainDiagnostic';

export function registerDiagnosticLinks(context: vscode.ExtensionContext): void {
  const manual = vscode.Uri.joinPath(context.extensionUri, 'docs/diagnostics.md');
  context.subscriptions.push(
    vscode.commands.registerCommand(EXPLAIN, (code: string) =>
      vscode.commands.executeCommand('markdown.showPreviewToSide', manual.with({ fragment: code })),
    ),
  );
}

export const linkDiagnostics: Middleware['handleDiagnostics'] = (uri, diagnostics, next) => {
  for (const { code } of diagnostics) {
    if (typeof code !== 'object') continue;
    const query = JSON.stringify([code.value]);
    code.target = vscode.Uri.from({ scheme: 'command', path: EXPLAIN, query });
  }
  next(uri, diagnostics);
};
