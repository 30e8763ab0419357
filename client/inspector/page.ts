import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';

/** The page holds nothing of the user's: all of that arrives in messages, and is set as text. */
export function inspectorPage(webview: vscode.Webview, dist: vscode.Uri): string {
  const uriOf = (file: string): string =>
    webview.asWebviewUri(vscode.Uri.joinPath(dist, file)).toString();
  const nonce = randomUUID();
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>GF Inspector</title>
    <link rel="stylesheet" href="${uriOf('inspector.css')}">
  </head>
  <body><script nonce="${nonce}" src="${uriOf('inspector.js')}"></script></body>
</html>`;
}
