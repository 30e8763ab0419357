import * as vscode from 'vscode';
import { runSbs } from './sbs-process';

export function registerSamples(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    vscode.commands.registerCommand('sandblaster.copySamples', copySamples),
  );
}

async function copySamples(): Promise<void> {
  const [folder] =
    (await vscode.window.showOpenDialog({
      title: 'Copy the samples to',
      openLabel: 'Copy Here',
      canSelectFiles: false,
      canSelectFolders: true,
      defaultUri: vscode.workspace.workspaceFolders?.[0]?.uri,
    })) ?? [];
  if (!folder) return;

  const { status, stdout, stderr } = await runSbs(['samples', folder.fsPath]);
  if (status !== 0) return void vscode.window.showErrorMessage(stderr);
  const actions = vscode.workspace.getWorkspaceFolder(folder) ? [] : ['Open Folder'];
  if (await vscode.window.showInformationMessage(stdout, ...actions)) {
    await vscode.commands.executeCommand('vscode.openFolder', folder);
  }
}
