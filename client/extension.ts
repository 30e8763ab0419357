import type * as vscode from 'vscode';
import { registerCheckTask } from './check-task';
import { registerLanguageClient, stopLanguageClient } from './language-client';
import { registerSamples } from './samples';
import { registerSbsProcesses } from './sbs-process';
import { registerWalkthrough } from './walkthrough';

export function activate(context: vscode.ExtensionContext): void {
  registerSbsProcesses(context);
  registerLanguageClient(context);
  registerSamples(context);
  registerCheckTask(context);
  registerWalkthrough(context);
}

export function deactivate(): Promise<void> {
  return stopLanguageClient();
}
