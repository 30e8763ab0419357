import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { run } from '../../scripts/support/commands.mjs';
import { seededRandom } from '../support/random';
import { DVB, reedSolomon } from '../support/reed-solomon';
import { scratchFolder } from '../support/sbs';

/** Writes `received.bin`, a packet with 8 bad bytes, and returns the message that it stands for. */
export function writeDamagedPacket(folder: string) {
  const random = seededRandom(8);
  const message = random.bytes(DVB.k);
  const packet = reedSolomon(DVB).encode(message);
  for (const position of random.distinct(8, DVB.n)) packet[position] ^= 1 + random.below(255);
  fs.writeFileSync(path.join(folder, 'received.bin'), packet);
  return Buffer.from(message);
}

/** Has an installed `sbs` copy out its own samples, and correct a packet with one of them. */
export function expectToDecode(program: string, ...leadingArgs: string[]) {
  const cwd = scratchFolder();
  const sbs = (...args: string[]) => run(program, [...leadingArgs, ...args], { cwd });
  const message = writeDamagedPacket(cwd);
  sbs('samples', '.');
  sbs('run', 'dvb-decode.sbs', '--input', 'received.bin', '--output', 'decoded.bin');
  expect(fs.readFileSync(path.join(cwd, 'decoded.bin'))).toEqual(message);
}
