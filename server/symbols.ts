import type { DocumentSymbol, SymbolInformation } from 'vscode-languageserver';
import type { ParsedFile } from '../core/assembler/syntax';
import { bestMatches } from './matching';
import { outline } from './outline';
import type { Workspace } from './workspace';

const MAX_WORKSPACE_SYMBOLS = 500;

function flatten(
  symbols: readonly DocumentSymbol[],
  uri: string,
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flatten(children, uri, name),
  ]);
}

export function documentSymbols(
  { client, documents }: Workspace,
  file: ParsedFile,
): DocumentSymbol[] | SymbolInformation[] {
  return client.symbolTree ? outline(file) : flatten(outline(file), documents.uriOf(file.path));
}

export function workspaceSymbols(workspace: Workspace, query: string): SymbolInformation[] {
  const symbols = [...workspace.index.outlines().keys()].flatMap((path) =>
    flatten(outline(workspace.parse(path)), workspace.documents.uriOf(path)),
  );
  return bestMatches(symbols, ({ name }) => name, query, MAX_WORKSPACE_SYMBOLS);
}
