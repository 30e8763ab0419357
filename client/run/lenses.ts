import path from 'node:path';
import * as vscode from 'vscode';
import { chosenFiles, onDidChangeRunFiles } from './files';
import { findRunnables, toRange } from './support';

const SETTING = 'sandblaster.codeLens.enabled';

export function registerRunLenses(context: vscode.ExtensionContext): void {
  const changed = new vscode.EventEmitter<void>();
  context.subscriptions.push(
    changed,
    onDidChangeRunFiles(() => changed.fire()),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration(SETTING)) changed.fire();
    }),
    vscode.languages.registerCodeLensProvider(
      ['file', 'untitled'].map((scheme) => ({ scheme, language: 'sbs' })),
      { onDidChangeCodeLenses: changed.event, provideCodeLenses },
    ),
  );
}

function fileCommands(program: vscode.Uri): vscode.Command[] {
  const { input, output } = chosenFiles(program);
  const chooseInput = {
    command: 'sandblaster.chooseInput',
    title: input ? `Input: ${path.basename(input)}` : 'Choose Input…',
    tooltip: input ?? 'Choose the file that `read` takes bytes from',
  };
  const chooseOutput = {
    command: 'sandblaster.chooseOutput',
    title: `Output: ${output ? path.basename(output) : 'not kept'}`,
    tooltip: output ?? 'Choose the file that `write` sends bytes to',
  };
  return input || output ? [chooseInput, chooseOutput] : [chooseInput];
}

async function provideCodeLenses(document: vscode.TextDocument): Promise<vscode.CodeLens[]> {
  if (!vscode.workspace.getConfiguration(undefined, document).get(SETTING)) return [];
  const { main } = await findRunnables(document.uri);
  if (!main) return [];
  return [
    { command: 'sandblaster.run', title: 'Run' },
    { command: 'sandblaster.debug', title: 'Debug' },
    { command: 'sandblaster.profile', title: 'Profile' },
    ...fileCommands(document.uri),
  ].map((command) => new vscode.CodeLens(toRange(main), { ...command, arguments: [document.uri] }));
}
