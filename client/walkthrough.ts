// The buttons of the walkthrough. Its text is in package.json and media/walkthrough.
import * as vscode from 'vscode';
import { findSample } from './samples';
import { requireTrust } from './trust';

type Context = vscode.ExtensionContext;

const { executeCommand } = vscode.commands;
const SEEN = 'walkthroughSeen';

const LESSONS: Record<string, (context: Context) => Promise<unknown>> = {
  async multiply(context) {
    const { document } = await show(await findSample(context, 'gf-multiply.sbs'), /gfmul +rc/);
    await executeCommand('sandblaster.run', document.uri);
  },
  async hover(context) {
    await makeRoom();
    await show(await findSample(context, 'gf-multiply.sbs'), /gfnormi +rt/);
    await executeCommand('editor.action.showHover');
  },
  async mistake({ extensionUri, globalStorageUri }) {
    const original = vscode.Uri.joinPath(extensionUri, 'media/walkthrough/mistake.sbs');
    const copy = vscode.Uri.joinPath(vscode.Uri.file(globalStorageUri.fsPath), 'mistake.sbs');
    await vscode.workspace.fs.writeFile(copy, await vscode.workspace.fs.readFile(original));
    await makeRoom();
    await show(copy, /\b2$/m);
  },
  async decode(context) {
    if (!requireTrust('Debugging')) return;
    // In the walkthrough's own column: the Variables pane and the inspector need the room.
    const afterSyndromes = /beqz +damaged/;
    const editor = await show(
      await findSample(context, 'dvb-decode.sbs'),
      afterSyndromes,
      vscode.ViewColumn.One,
    );
    await debugToCursor(editor);
    await executeCommand('sandblaster.openInspector');
    // A step into an included file opens it in the active column.
    await executeCommand('workbench.action.focusFirstEditorGroup');
  },
};

export function registerWalkthrough(context: Context): void {
  const open = (): Thenable<unknown> =>
    executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#start`);
  context.subscriptions.push(
    vscode.commands.registerCommand('sandblaster.getStarted', open),
    ...Object.entries(LESSONS).map(([name, lesson]) =>
      vscode.commands.registerCommand(`sandblaster.walkthrough.${name}`, () => lesson(context)),
    ),
  );
  if (shouldGreet(context)) void context.globalState.update(SEEN, true).then(open);
}

/** VS Code opens no walkthrough for an extension installed from the command line, as by `npm start`. */
function shouldGreet({ globalState }: Context): boolean {
  const welcome = vscode.workspace.getConfiguration('workbench.welcomePage');
  const isWanted = welcome.get('walkthroughs.openOnInstall') === true;
  return isWanted && !globalState.get(SEEN) && vscode.window.visibleTextEditors.length === 0;
}

/** Above the last run's terminal, the walkthrough has room for one step only. */
function makeRoom(): Thenable<unknown> {
  return executeCommand('workbench.action.closePanel');
}

/** The cursor goes to `place`; or to the top, if the user has edited that away. */
async function show(
  file: vscode.Uri,
  place: RegExp,
  viewColumn = vscode.ViewColumn.Two,
): Promise<vscode.TextEditor> {
  const document = await vscode.workspace.openTextDocument(file);
  const cursor = document.positionAt(Math.max(0, document.getText().search(place)));
  const selection = new vscode.Range(cursor, cursor);
  return vscode.window.showTextDocument(document, { viewColumn, selection, preview: false });
}

async function debugToCursor({ document: { uri }, selection }: vscode.TextEditor): Promise<void> {
  const line = selection.active.line;
  const isThere = (breakpoint: vscode.Breakpoint): boolean =>
    breakpoint instanceof vscode.SourceBreakpoint &&
    breakpoint.location.uri.toString() === uri.toString() &&
    breakpoint.location.range.start.line === line;
  vscode.debug.removeBreakpoints(vscode.debug.breakpoints.filter(isThere));
  const place = new vscode.Location(uri, new vscode.Position(line, 0));
  vscode.debug.addBreakpoints([new vscode.SourceBreakpoint(place)]);

  await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(uri), {
    type: 'sandblaster',
    request: 'launch',
    name: 'Step through a decode',
    program: uri.fsPath,
    stopOnEntry: false,
  });
}
