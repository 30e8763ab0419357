import path from 'node:path';
import * as vscode from 'vscode';
import { chosenFiles, registerRunFiles, targetProgram } from './files';
import { registerRunLenses } from './lenses';
import { debugConfiguration, prepareProgram, runArguments, workingFolder } from './support';
import { describeSbs } from '../sbs-process';
import { requireTrust } from '../trust';

export function registerRun(context: vscode.ExtensionContext): void {
  registerRunFiles(context);
  registerRunLenses(context);
  context.subscriptions.push(
    vscode.commands.registerCommand('sandblaster.run', run),
    vscode.commands.registerCommand('sandblaster.debug', debug),
  );
}

/** As a task it gets a terminal with Ctrl-C, links to its errors and the exit status. */
async function run(uri: unknown): Promise<void> {
  const program = await prepareProgram(uri, 'Running a program');
  if (!program) return;
  const { command, args, env } = describeSbs(['run', ...runArguments(program)]);
  const task = new vscode.Task(
    { type: 'process' },
    vscode.workspace.getWorkspaceFolder(program) ?? vscode.TaskScope.Workspace,
    `run ${path.basename(program.fsPath)}`,
    'sbs',
    new vscode.ProcessExecution(command, args, { cwd: workingFolder(program), env }),
    [],
  );
  task.presentationOptions = { clear: true, echo: false };
  await vscode.tasks.executeTask(task);
}

async function debug(uri: unknown): Promise<void> {
  const program = targetProgram(uri);
  if (!program || !requireTrust('Debugging')) return;
  await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(program), {
    ...debugConfiguration(program, path.basename(program.fsPath)),
    ...chosenFiles(program),
  });
}
