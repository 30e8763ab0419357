import {
  CodeActionKind,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { COMPLETION_TRIGGERS } from './completion';
import { TOKEN_LEGEND } from './semantic-tokens';
import { SIGNATURE_TRIGGERS } from './signature-help';

/** For a client that takes only commands as code actions. Its argument is the edit. */
export const APPLY_FIX = 'sandblaster.applyFix';

export function capabilitiesFor({ textDocument }: ClientCapabilities): ServerCapabilities {
  const takesEdits = !!textDocument?.codeAction?.codeActionLiteralSupport;
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    completionProvider: { triggerCharacters: COMPLETION_TRIGGERS },
    signatureHelpProvider: { triggerCharacters: SIGNATURE_TRIGGERS },
    codeActionProvider: takesEdits ? { codeActionKinds: [CodeActionKind.QuickFix] } : true,
    executeCommandProvider: takesEdits ? undefined : { commands: [APPLY_FIX] },
    inlayHintProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
    semanticTokensProvider: { legend: TOKEN_LEGEND, full: true, range: true },
    documentLinkProvider: {},
    callHierarchyProvider: true,
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}
