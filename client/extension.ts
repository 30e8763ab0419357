import type * as vscode from 'vscode';
import { registerLanguageClient, stopLanguageClient } from './language-client';
import { registerSamples } from './samples';
import { registerSbsProcesses } from './sbs-process';

export function activate(context: vscode.ExtensionContext): void {
  registerSbsProcesses(context);
  registerLanguageClient(context);
  registerSamples(context);
}

export function deactivate(): Promise<void> {
  return stopLanguageClient();
}
