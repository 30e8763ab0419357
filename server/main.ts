import { createConnection, TextDocuments, TextDocumentSyncKind } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { traitsOf } from './client-traits';
import { diagnostics } from './diagnostics';
import type { InitializationOptions } from './protocol';
import { runnables } from './runnables';
import { Workspace } from './workspace';

export function serve(): void {
  const connection = createConnection(process.stdin, process.stdout);
  const workspace = new Workspace();
  const { documents } = workspace;
  const texts = new TextDocuments(TextDocument);
  connection.onInitialize(({ capabilities, workspaceFolders, initializationOptions }) => {
    const options = (initializationOptions ?? {}) as InitializationOptions;
    workspace.client = traitsOf(capabilities, options);
    documents.trusted = options.trusted ?? true;
    workspace.setFolders((workspaceFolders ?? []).map(({ uri }) => documents.pathOf(uri)));
    return { capabilities: { textDocumentSync: TextDocumentSyncKind.Incremental } };
  });
  texts.onDidClose(({ document }) => documents.close(document.uri));
  texts.onDidChangeContent(({ document }) => {
    documents.update({ uri: document.uri, version: document.version, text: document.getText() });
    for (const file of documents.openPaths()) {
      void connection.sendDiagnostics({
        uri: documents.uriOf(file),
        diagnostics: diagnostics(workspace.contextOf(file)),
      });
    }
  });
  connection.onRequest('sandblaster/runnables', ({ uri }: { uri: string }) =>
    runnables(workspace.contextOf(documents.pathOf(uri))),
  );
  texts.listen(connection);
  connection.listen();
}
