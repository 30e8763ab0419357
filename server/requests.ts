// Which feature answers which request.
import {
  CodeActionKind,
  type Connection,
  type Position,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { Answers } from './answers';
import { incomingCalls, outgoingCalls, prepareCallHierarchy } from './call-hierarchy';
import { APPLY_FIX } from './capabilities';
import { codeActions } from './code-actions';
import { completion } from './completion';
import type { FileContext } from './context';
import { definition } from './definition';
import { fieldAt } from './field-at';
import { folding } from './folding';
import { formatting } from './formatting';
import { highlights } from './highlights';
import { hover } from './hover';
import { inlayHints } from './inlay-hints';
import { links } from './links';
import { references } from './references';
import { prepareRename, rename } from './rename';
import { runnables } from './runnables';
import { semanticTokens } from './semantic-tokens';
import type { Session } from './session';
import { signatureHelp } from './signature-help';
import { documentSymbols, workspaceSymbols } from './symbols';

export function answerRequests(connection: Connection, session: Session): void {
  const { workspace } = session;
  const { languages } = connection;
  const answers = new Answers(session);
  const now = answers.now.bind(answers);
  const later = answers.later.bind(answers);
  const at = (path: string): FileContext => workspace.contextOf(path);
  const typingAt = (path: string, { line }: Position): FileContext =>
    workspace.contextForTyping(path, line);

  connection.onHover(now((path, { position }) => hover(at(path), position)));
  connection.onCompletion(
    now((path, { position, context }) =>
      completion(typingAt(path, position), position, context?.triggerCharacter),
    ),
  );
  connection.onSignatureHelp(
    now((path, { position }) => signatureHelp(typingAt(path, position), position)),
  );
  connection.onDefinition(now((path, { position }) => definition(at(path), position)));
  connection.onReferences(
    now((path, { position, context }) =>
      references(at(path), position, context?.includeDeclaration ?? true),
    ),
  );
  connection.onPrepareRename(now((path, { position }) => prepareRename(at(path), position)));
  connection.onRenameRequest(
    now((path, { position, newName }) => {
      // An edit made from an old text would garble the new one.
      workspace.documents.checkDisk();
      return rename(at(path), position, newName);
    }),
  );
  connection.onDocumentFormatting(now((path) => formatting(workspace.parse(path))));
  connection.onDocumentRangeFormatting(
    now((path, { range }) => formatting(workspace.parse(path), range)),
  );
  languages.callHierarchy.onPrepare(
    now((path, { position }) => prepareCallHierarchy(at(path), position)),
  );
  languages.callHierarchy.onIncomingCalls(now((path, { item }) => incomingCalls(at(path), item)));
  languages.callHierarchy.onOutgoingCalls(now((path, { item }) => outgoingCalls(at(path), item)));
  connection.onWorkspaceSymbol(({ query }) => workspaceSymbols(workspace, query));
  connection.onRequest(
    'sandblaster/runnables',
    now((path) => runnables(workspace.compile(path).assembly)),
  );
  connection.onRequest(
    'sandblaster/fieldAt',
    now((path, { line }: { uri: string; line: number }) => fieldAt(at(path), line)),
  );

  connection.onDocumentHighlight(later((path, { position }) => highlights(at(path), position)));
  connection.onDocumentSymbol(later((path) => documentSymbols(workspace, workspace.parse(path))));
  connection.onFoldingRanges(later((path) => folding(workspace.parse(path))));
  connection.onDocumentLinks(later((path) => links(at(path))));
  languages.inlayHint.on(later((path, { range }) => inlayHints(at(path), range)));
  languages.semanticTokens.on(later((path) => semanticTokens(at(path))));
  languages.semanticTokens.onRange(later((path, { range }) => semanticTokens(at(path), range)));
  connection.onCodeAction(
    later((path, { range, context }) => {
      if (context?.only && !context.only.includes(CodeActionKind.QuickFix)) return [];
      const actions = codeActions(at(path), range);
      if (workspace.client.codeActionLiterals) return actions;
      return actions.map(({ title, edit }) => ({ title, command: APPLY_FIX, arguments: [edit] }));
    }),
  );
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command === APPLY_FIX) await connection.workspace.applyEdit(edit as WorkspaceEdit);
  });
}
