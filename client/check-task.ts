import * as vscode from 'vscode';
import { describeSbs } from './sbs-process';

const TYPE = 'sandblaster';

/** Offers `sbs check` as a build task, which puts the problems of unopened files in the panel. */
export function registerCheckTask(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    vscode.tasks.registerTaskProvider(TYPE, {
      provideTasks: () =>
        vscode.workspace.workspaceFolders?.map((folder) =>
          checkTask({ type: TYPE, task: 'check' }, folder),
        ),
      resolveTask: ({ definition, scope }) =>
        checkTask(definition, scope ?? vscode.TaskScope.Workspace),
    }),
  );
}

function checkTask(
  definition: vscode.TaskDefinition,
  scope: vscode.WorkspaceFolder | vscode.TaskScope,
): vscode.Task {
  const { command, args, env } = describeSbs(['check', '.']);
  const execution = new vscode.ProcessExecution(command, args, { env });
  const task = new vscode.Task(definition, scope, 'check', TYPE, execution, '$sbs');
  task.group = vscode.TaskGroup.Build;
  task.detail = 'Check every .sbs file in the folder';
  task.presentationOptions = { echo: false, clear: true };
  return task;
}
