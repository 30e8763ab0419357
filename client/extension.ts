import type * as vscode from 'vscode';
import { registerCalculator } from './field-tools/calculator';
import { registerCheckTask } from './check-task';
import { registerDebug } from './debug';
import { registerInsertTable } from './field-tools/insert-table';
import { registerInspector } from './inspector';
import { registerLanguageClient, stopLanguageClient } from './language-client';
import { registerProfile } from './profile';
import { registerRun } from './run';
import { registerSamples } from './samples';
import { registerSbsProcesses } from './sbs-process';
import { registerTesting } from './testing';
import { registerWalkthrough } from './walkthrough';

export function activate(context: vscode.ExtensionContext): void {
  registerSbsProcesses(context);
  registerLanguageClient(context);
  registerInspector(context);
  registerRun(context);
  registerDebug(context);
  registerTesting(context);
  registerProfile(context);
  registerSamples(context);
  registerCalculator(context);
  registerInsertTable(context);
  registerCheckTask(context);
  registerWalkthrough(context);
}

export function deactivate(): Promise<void> {
  return stopLanguageClient();
}
