import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { SBS } from './paths';

/** Runs the built `sbs` to its end. */
export function sbs(args: string[], options: { cwd?: string; input?: Uint8Array | string } = {}) {
  const result = spawnSync(process.execPath, [SBS, ...args], { ...options, maxBuffer: 1 << 28 });
  return {
    status: result.status,
    bytes: result.stdout,
    stdout: result.stdout.toString(),
    stderr: result.stderr.toString(),
  };
}

/** A folder holding `files`, removed when the test ends. */
export function scratchFolder(files: Record<string, string | Uint8Array> = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sbs-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}
