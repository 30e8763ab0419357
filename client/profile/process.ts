import { once } from 'node:events';
import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import type * as vscode from 'vscode';
import type { Profile } from '../../core/machine/profile/profile';
import type { ShownProfile } from './shown';
import { resolveFile, runArguments, workingFolder } from '../run/support';
import { startSbs } from '../sbs-process';

const KEPT_CHARACTERS = 100_000;

export interface ProfileRun {
  /** Missing if the program did not start, or the run was cancelled. */
  readonly profile?: ShownProfile;
  readonly status: number | null;
  /** The end of what the program printed, and any error. */
  readonly console: string;
}

/** A program may print without end, and an error comes last. */
async function tailOf(stream: Readable): Promise<string> {
  let tail = '';
  for await (const chunk of stream.setEncoding('utf8')) {
    tail = (tail + (chunk as string)).slice(-KEPT_CHARACTERS);
  }
  return tail;
}

export async function runProfile(
  program: vscode.Uri,
  token: vscode.CancellationToken,
): Promise<ProfileRun> {
  const cwd = workingFolder(program);
  const scratch = await fs.mkdtemp(path.join(os.tmpdir(), 'sbs-profile-'));
  try {
    const treeFile = path.join(scratch, 'calls.cpuprofile');
    const args = ['profile', ...runArguments(program), '--json', '--cpuprofile', treeFile];
    const child = startSbs(args, { cwd, token });
    const [json, console] = await Promise.all([
      text(child.stdout),
      tailOf(child.stderr),
      once(child, 'close'),
    ]);
    const status = child.exitCode;
    if (json === '' || status === null) return { status, console };
    const profile = {
      program,
      counts: JSON.parse(json) as Profile,
      cpuprofile: await fs.readFile(treeFile),
      locate: (file: string) => resolveFile(cwd, file),
    };
    return { profile, status, console };
  } finally {
    await fs.rm(scratch, { recursive: true, force: true });
  }
}
