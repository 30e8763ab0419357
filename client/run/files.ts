// The input and output that the user has chosen for each program. The workspace remembers them.
import path from 'node:path';
import * as vscode from 'vscode';

export interface RunFiles {
  readonly input?: string;
  readonly output?: string;
}

let memory: vscode.Memento | undefined;
const changed = new vscode.EventEmitter<void>();
const keyOf = (program: vscode.Uri): string => `runFiles:${program.toString()}`;

export const onDidChangeRunFiles = changed.event;

export function registerRunFiles(context: vscode.ExtensionContext): void {
  memory = context.workspaceState;
  const command = (id: string, role: keyof RunFiles): vscode.Disposable =>
    vscode.commands.registerCommand(id, async (uri?: vscode.Uri) => {
      const program = targetProgram(uri);
      if (program) await choose(program, role);
    });
  context.subscriptions.push(
    changed,
    command('sandblaster.chooseInput', 'input'),
    command('sandblaster.chooseOutput', 'output'),
  );
}

export function chosenFiles(program: vscode.Uri): RunFiles {
  return memory?.get<RunFiles>(keyOf(program)) ?? {};
}

/** The file that a command was given, or else the program in the active editor. */
export function targetProgram(uri: unknown): vscode.Uri | undefined {
  if (uri instanceof vscode.Uri) return uri;
  const document = vscode.window.activeTextEditor?.document;
  if (document?.languageId === 'sbs') return document.uri;
  void vscode.window.showInformationMessage('Open a .sbs file first.');
  return undefined;
}

async function browse(program: vscode.Uri, role: keyof RunFiles): Promise<string | undefined> {
  const folder = program.scheme === 'file' ? vscode.Uri.joinPath(program, '..') : undefined;
  if (role === 'input') {
    const options = { title: 'Input file', openLabel: 'Use as Input', defaultUri: folder };
    return (await vscode.window.showOpenDialog(options))?.[0]?.fsPath;
  }
  const defaultUri = folder && vscode.Uri.joinPath(folder, `${path.parse(program.path).name}.out`);
  const options = { title: 'Output file', saveLabel: 'Use as Output', defaultUri };
  return (await vscode.window.showSaveDialog(options))?.fsPath;
}

async function wantsFile(role: keyof RunFiles, current: string): Promise<boolean | undefined> {
  const choice = await vscode.window.showQuickPick(
    [
      { label: 'Another file…', wantsFile: true },
      { label: `No ${role} file`, wantsFile: false },
    ],
    { placeHolder: `The ${role} is ${vscode.workspace.asRelativePath(current)}` },
  );
  return choice?.wantsFile;
}

async function choose(program: vscode.Uri, role: keyof RunFiles): Promise<void> {
  const current = chosenFiles(program)[role];
  const wanted = current === undefined || (await wantsFile(role, current));
  if (wanted === undefined) return;
  const file = wanted ? await browse(program, role) : undefined;
  if (wanted && file === undefined) return;
  await memory?.update(keyOf(program), { ...chosenFiles(program), [role]: file });
  changed.fire();
}
