// What running, debugging, profiling and testing share.
import os from 'node:os';
import path from 'node:path';
import * as vscode from 'vscode';
import type { Runnables } from '../../server/protocol';
import { DEBUG_TYPE, debugPath } from '../debug/session';
import { sendRequest } from '../language-client';
import { chosenFiles, targetProgram } from './files';
import { requireTrust } from '../trust';

export function findRunnables(uri: vscode.Uri): Promise<Runnables> {
  return sendRequest<Runnables>('sandblaster/runnables', { uri: uri.toString() });
}

export function toRange({ start, end }: NonNullable<Runnables['main']>): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

/** Where `sbs` runs, and so what the paths that it prints are relative to. */
export function workingFolder(program: vscode.Uri): string {
  return vscode.workspace.getWorkspaceFolder(program)?.uri.fsPath ?? path.dirname(program.fsPath);
}

export function resolveFile(folder: string, file: string): vscode.Uri {
  return vscode.Uri.file(path.resolve(folder, file));
}

/** `sbs` reads the disk, and any open source may be an included one. */
export async function saveSources(): Promise<boolean> {
  const unsaved = vscode.workspace.textDocuments.filter(
    ({ languageId, isDirty, isUntitled }) => languageId === 'sbs' && isDirty && !isUntitled,
  );
  return (await Promise.all(unsaved.map((document) => document.save()))).every(Boolean);
}

/** The program that a command is for, once it is on disk and may run. */
export async function prepareProgram(
  uri: unknown,
  action: string,
): Promise<vscode.Uri | undefined> {
  const target = targetProgram(uri);
  if (!target || !requireTrust(action)) return undefined;
  const program = target.scheme === 'untitled' ? await vscode.workspace.save(target) : target;
  return program && (await saveSources()) ? program : undefined;
}

/** The arguments of `sbs run` and `sbs profile`. What comes of an input is not text to show. */
export function runArguments(program: vscode.Uri): string[] {
  const { input, output = input && os.devNull } = chosenFiles(program);
  return [
    program.fsPath,
    ...(input ? ['--input', input] : []),
    ...(output ? ['--output', output] : []),
  ];
}

/** With no breakpoint to stop at, a run would be over before it could be seen. */
export function debugConfiguration(program: vscode.Uri, name: string): vscode.DebugConfiguration {
  const hasBreakpoint = vscode.debug.breakpoints.some(
    (breakpoint) =>
      breakpoint.enabled &&
      breakpoint instanceof vscode.SourceBreakpoint &&
      (/\.sbs$/i.test(breakpoint.location.uri.path) ||
        breakpoint.location.uri.toString() === program.toString()),
  );
  return {
    type: DEBUG_TYPE,
    request: 'launch',
    name,
    program: debugPath(program),
    stopOnEntry: !hasBreakpoint,
  };
}
