import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { SAMPLES, SBS } from '../support/paths';
import { seededRandom } from '../support/random';
import { DVB, reedSolomon } from '../support/reed-solomon';
import { sbs, scratchFolder } from '../support/sbs';

const DECODER = path.join(SAMPLES, 'dvb-decode.sbs');

/** More than the engine's window on a stream holds. */
function capture() {
  const random = seededRandom(2);
  const { encode } = reedSolomon(DVB);
  const messages = Array.from({ length: 40 }, () => random.bytes(DVB.k));
  const words = messages.map(encode);
  words.forEach((word, i) => random.distinct(i % 9, DVB.n).forEach((at) => (word[at] ^= 0x5a)));
  const repeated = (parts: Uint8Array[]) => Buffer.concat(new Array(12).fill(parts).flat());
  return { sent: repeated(messages), received: repeated(words) };
}

const { sent, received } = capture();

function decode(flags: string[], nodeFlags: string[] = []) {
  const cwd = scratchFolder({ 'in.bin': received });
  const args = [SBS, 'run', DECODER, '--input', 'in.bin', '--report', 'report.json', ...flags];
  const { status, stdout } = spawnSync(process.execPath, [...nodeFlags, ...args], { cwd });
  return { status, stdout, report: fs.readFileSync(path.join(cwd, 'report.json'), 'utf8') };
}

test.each([
  { steps: [], status: 0 },
  { steps: ['--max-steps', '543_210'], status: 3 },
])('every engine gives the same output and report: $steps', ({ steps, status }) => {
  const reference = decode([...steps, '--engine', 'interpreter']);
  expect(reference.status).toBe(status);
  expect(reference.stdout.equals(status ? sent.subarray(0, reference.stdout.length) : sent)).toBe(
    true,
  );
  expect(decode([...steps, '--engine', 'wasm'])).toEqual(reference);
  expect(decode(steps)).toEqual(reference);
});

test('without WebAssembly the interpreter runs', () => {
  expect(decode(['--engine', 'wasm'], ['--jitless']).stdout.equals(sent)).toBe(true);
});

test.runIf(process.arch === 'x64')('on a processor without SIMD the interpreter runs', () => {
  expect(decode([], ['--no-enable-sse4-1']).stdout.equals(sent)).toBe(true);
});

test('an unknown engine is wrong usage', () => {
  const { status, stderr } = sbs(['run', DECODER, '--engine', 'jit']);
  expect(status).toBe(2);
  expect(stderr).toContain('interpreter, wasm');
});
