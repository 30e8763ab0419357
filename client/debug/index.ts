// Starting the debug adapter, and completing what a launch leaves out.
import os from 'node:os';
import * as vscode from 'vscode';
import type { LaunchOptions } from '../../debugger/protocol';
import { registerDebugCommands } from './commands';
import { DEBUG_TYPE, debugPath } from './session';
import { registerDebugValues } from './values';
import { chosenFiles, targetProgram } from '../run/files';
import { debugConfiguration } from '../run/support';
import { describeSbs } from '../sbs-process';
import { requireTrust } from '../trust';

interface Request {
  readonly command?: string;
  readonly arguments?: { arguments?: object };
}

export function registerDebug(context: vscode.ExtensionContext): void {
  registerDebugCommands(context);
  registerDebugValues(context);
  context.subscriptions.push(
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, { resolveDebugConfiguration }),
    vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, {
      createDebugAdapterDescriptor() {
        const { command, args, env } = describeSbs(['dap']);
        return new vscode.DebugAdapterExecutable(command, args, { env });
      },
    }),
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
      createDebugAdapterTracker: () => ({ onWillReceiveMessage: addUnsavedText }),
    }),
  );
}

/** F5 with no launch.json: the open file, run as far as its first breakpoint. */
function openFileConfiguration(): vscode.DebugConfiguration | undefined {
  const program = targetProgram(undefined);
  if (!program) return undefined;
  const name = program.path.slice(program.path.lastIndexOf('/') + 1);
  return { ...debugConfiguration(program, name), ...chosenFiles(program), stopOnEntry: false };
}

function resolveDebugConfiguration(
  folder: vscode.WorkspaceFolder | undefined,
  given: vscode.DebugConfiguration,
): vscode.DebugConfiguration | undefined {
  if (!requireTrust('Debugging')) return undefined;
  const defaults = given.request ? {} : openFileConfiguration();
  const cwd = (folder ?? vscode.workspace.workspaceFolders?.[0])?.uri.fsPath ?? os.homedir();
  return defaults && { cwd, ...defaults, ...given };
}

/** It goes into the request and not the configuration, which a restart would send again as it was. */
function addUnsavedText({ command, arguments: args }: Request): void {
  const launch = command === 'launch' ? args : command === 'restart' ? args?.arguments : undefined;
  if (!launch) return;
  const texts = vscode.workspace.textDocuments
    .filter(
      ({ languageId, isDirty, isUntitled }) => languageId === 'sbs' && (isDirty || isUntitled),
    )
    .map((document) => [debugPath(document.uri), document.getText()] as const);
  Object.assign(launch, { unsaved: Object.fromEntries(texts) } satisfies Partial<LaunchOptions>);
}
