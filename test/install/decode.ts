import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { run } from '../../scripts/support/commands.mjs';
import { damagedPacket } from '../support/damaged-packet';
import { scratchFolder } from '../support/sbs';

/** Has an installed `sbs` copy out its own samples, and correct a packet with one of them. */
export function expectToDecode(program: string, ...leadingArgs: string[]) {
  const { message, received } = damagedPacket();
  const cwd = scratchFolder({ 'received.bin': received });
  const sbs = (...args: string[]) => run(program, [...leadingArgs, ...args], { cwd });
  sbs('samples', '.');
  sbs('run', 'dvb-decode.sbs', '--input', 'received.bin', '--output', 'decoded.bin');
  expect(fs.readFileSync(path.join(cwd, 'decoded.bin'))).toEqual(message);
}
