import * as vscode from 'vscode';

/** Whether programs may run here. If not, it tells the user that `action` ("Profiling") needs trust. */
export function requireTrust(action: string): boolean {
  if (!vscode.workspace.isTrusted) void offerTrust(action);
  return vscode.workspace.isTrusted;
}

async function offerTrust(action: string): Promise<void> {
  const message = `${action} needs a trusted folder, and this one is in Restricted Mode.`;
  if (await vscode.window.showWarningMessage(message, 'Manage Workspace Trust')) {
    await vscode.commands.executeCommand('workbench.trust.manage');
  }
}
