import { onTestFinished } from 'vitest';
import { Debugger } from '../support/debug-client';
import { scratchFolder } from '../support/sbs';

type Files = Record<string, string | Uint8Array>;

/** An adapter in a folder of `files`, which has been told nothing yet. */
export function spawnIn(files: Files) {
  const client = new Debugger(scratchFolder(files));
  onTestFinished(() => client.close());
  return client;
}

/** Initialised, with nothing launched. */
export async function connect(files: Files, features: object = {}) {
  const client = spawnIn(files);
  await client.ask('initialize', { adapterID: 'sandblaster', ...features });
  return client;
}

export interface Setup {
  files?: Files;
  launch?: object;
  features?: object;
}

/** Launched, and waiting for breakpoints and `configurationDone`. */
export async function launch(lines: string[], { files, launch, features }: Setup = {}) {
  const client = await connect({ 'main.sbs': lines.join('\n'), ...files }, features);
  await client.ask('launch', { program: 'main.sbs', ...launch });
  return client;
}

/** Stopped before the first instruction. */
export async function atEntry(lines: string[], setup: Setup = {}) {
  const client = await launch(lines, { ...setup, launch: { stopOnEntry: true, ...setup.launch } });
  await client.go('configurationDone');
  return client;
}

/** Stopped after the last instruction. */
export async function atEnd(lines: string[], setup?: Setup) {
  const client = await launch(lines, setup);
  await client.ask('setExceptionBreakpoints', { filters: ['end'] });
  await client.go('configurationDone');
  return client;
}

/** r1 is the round, 1 to 10, on line 4. */
export const TEN_ROUNDS = [
  'main:  li r2, 10',
  '; a comment',
  '.next: addi r1, r1, 1',
  '       loop r2, .next',
  '       halt',
];

export const ENDLESS = ['main: addi r1, r1, 1', '      j main'];
