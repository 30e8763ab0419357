import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import type * as vscode from 'vscode';

export interface SbsCommand {
  command: string;
  args: string[];
  /** To be added to the environment that the process inherits. */
  env: Record<string, string>;
}

export interface SbsOptions {
  cwd?: string;
  token?: vscode.CancellationToken;
}

export interface SbsResult {
  /** Null if the process was cancelled. */
  status: number | null;
  stdout: string;
  stderr: string;
}

const running = new Set<ChildProcessWithoutNullStreams>();

export function registerSbsProcesses(context: vscode.ExtensionContext): void {
  context.subscriptions.push({ dispose: () => running.forEach((child) => child.kill()) });
}

/** `sbs ARGS` on the editor's own Node, for VS Code to start: as a task or a debug adapter. */
export function describeSbs(args: string[]): SbsCommand {
  const bundle = (name: string): string => path.join(__dirname, name);
  return {
    command: process.execPath,
    args: ['--require', bundle('watchdog.js'), bundle('cli.js'), ...args],
    env: { ELECTRON_RUN_AS_NODE: '1' },
  };
}

/** Starts `sbs ARGS`. It ends when it is cancelled, and at the latest with the editor. */
export function startSbs(args: string[], options: SbsOptions = {}): ChildProcessWithoutNullStreams {
  const sbs = describeSbs(args);
  const env = { ...process.env, ...sbs.env };
  const child = spawn(sbs.command, sbs.args, { cwd: options.cwd, env });
  const cancellation = options.token?.onCancellationRequested(() => child.kill());
  running.add(child);
  child.on('close', () => {
    running.delete(child);
    cancellation?.dispose();
  });
  return child;
}

/** Runs `sbs ARGS` to its end, and collects what it printed. */
export async function runSbs(
  args: string[],
  options: SbsOptions & { input?: string } = {},
): Promise<SbsResult> {
  const child = startSbs(args, options);
  // A command that fails early does not read its input, and its status tells the reason.
  child.stdin.on('error', () => undefined).end(options.input);
  const [stdout, stderr] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { status: child.exitCode, stdout, stderr };
}
