import path from 'node:path';
import * as vscode from 'vscode';
import { runSbs } from './sbs-process';

export function registerSamples(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    vscode.commands.registerCommand('sandblaster.copySamples', copySamples),
  );
}

/** The workspace's own copy of a sample, or else one in the extension's storage. */
export async function findSample(
  { globalStorageUri }: vscode.ExtensionContext,
  name: string,
): Promise<vscode.Uri> {
  const [own] = await vscode.workspace.findFiles(name, null, 1);
  if (own) return own;
  const folder = path.join(globalStorageUri.fsPath, 'samples');
  const { status, stderr } = await runSbs(['samples', folder]);
  if (status !== 0) throw new Error(stderr);
  return vscode.Uri.file(path.join(folder, name));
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
