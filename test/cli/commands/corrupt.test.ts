import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { SAMPLES } from '../../support/paths';
import { seededRandom } from '../../support/random';
import { sbs, scratchFolder } from '../../support/sbs';

const corrupt = (options: string, input: Uint8Array) =>
  sbs(['corrupt', ...options.split(' ')], { input });

function blocksOf(bytes: Uint8Array, size: number) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) =>
    bytes.subarray(n * size, (n + 1) * size),
  );
}

/** Where the bytes are not 0. Zeros are sent, so in a block that is the damage. */
const nonZero = (bytes: Uint8Array) => [...bytes.keys()].filter((index) => bytes[index] !== 0);

test.each([0, 1, 8, 204])('exactly %i bytes of each block change', (count) => {
  const sent = seededRandom(1).bytes(204 * 700);
  const { status, bytes, stderr } = corrupt(`--bytes ${count}`, sent);
  const changes = blocksOf(
    bytes.map((byte, index) => byte ^ sent[index]),
    204,
  );
  expect([status, bytes.length]).toEqual([0, sent.length]);
  expect(changes.map((block) => nonZero(block).length)).toEqual(Array(700).fill(count));
  expect(stderr).toContain(`bytes damaged: ${700 * count}, blocks: 700`);
});

test('the damage is uniform over positions, and takes every value', () => {
  const { bytes } = corrupt('--block 16 --bytes 2', new Uint8Array(16 * 8000));
  const hits = Array(16).fill(0);
  for (const index of nonZero(bytes)) hits[index % 16]++;
  // Chi-squared with 15 degrees of freedom passes 37.7 once in a thousand.
  expect(hits.reduce((sum, count) => sum + (count - 1000) ** 2 / 1000, 0)).toBeLessThan(37.7);
  expect(new Set(bytes).size).toBe(256);
});

test('the seed decides the damage, from a pipe or a file', () => {
  const sent = new Uint8Array(2040);
  const cwd = scratchFolder({ sent });
  sbs(['corrupt', '--seed', '5', '--input', 'sent', '--output', 'received'], { cwd });
  const received = fs.readFileSync(path.join(cwd, 'received'));
  expect(corrupt('--seed 5', sent).bytes).toEqual(received);
  expect(corrupt('--seed 6', sent).bytes).not.toEqual(received);
});

test.each([
  [50, 8],
  [3, 3],
])('a last block of %i bytes has %i damaged, and a warning', (length, damaged) => {
  const { status, bytes, stderr } = corrupt('--bytes 8', new Uint8Array(204 + length));
  expect([status, bytes.length, nonZero(bytes.subarray(204)).length]).toEqual([
    0,
    204 + length,
    damaged,
  ]);
  expect(stderr).toContain(`warning: the last block has ${length} of 204 bytes`);
});

test('an empty input gives an empty output', () => {
  expect(corrupt('--erased 2', new Uint8Array())).toMatchObject({ status: 0, stdout: '' });
});

test('flags follow each block, and mark damaged bytes only', () => {
  const records = blocksOf(
    corrupt('--block 15 --bytes 5 --erased 3', new Uint8Array(15 * 40)).bytes,
    30,
  );
  expect(records).toHaveLength(40);
  for (const [word, flags] of records.map((record) => blocksOf(record, 15))) {
    expect([nonZero(word).length, nonZero(flags).length]).toEqual([5, 3]);
    expect(nonZero(word)).toEqual(expect.arrayContaining(nonZero(flags)));
  }
});

test('the least reliable bytes are damaged ones, with no tie at the edge', () => {
  const records = blocksOf(
    corrupt('--bytes 12 --unreliable 8', new Uint8Array(204 * 40)).bytes,
    408,
  );
  expect(records).toHaveLength(40);
  for (const [word, reliability] of records.map((record) => blocksOf(record, 204))) {
    const order = [...word.keys()].sort((a, b) => reliability[a] - reliability[b]);
    expect(nonZero(word)).toHaveLength(12);
    expect(nonZero(word)).toEqual(expect.arrayContaining(order.slice(0, 8)));
    expect(reliability[order[7]]).toBeLessThan(reliability[order[8]]);
  }
});

test('in a frame, each row is a block, and the flags follow the frame', () => {
  const parts = blocksOf(
    corrupt('--rows 4 --bytes 9 --erased 6', new Uint8Array(2 * 1020)).bytes,
    1020,
  );
  const perRow = (part: Uint8Array) =>
    [0, 1, 2, 3].map((row) => nonZero(part).filter((index) => index % 4 === row).length);
  expect(parts.map(perRow)).toEqual([9, 6, 9, 6].map((count) => Array(4).fill(count)));
  expect(nonZero(parts[2])).toEqual(expect.arrayContaining(nonZero(parts[3])));
});

test.each([
  ['--block 7', '--bytes 8 is more than a block of 7'],
  ['--bytes 2 --erased 3', '--erased 3 is more than the 2 damaged'],
  ['--erased 1 --unreliable 1', 'cannot be used with'],
  ['--block 0', 'from 1 to'],
  ['--bytes 1.5', 'whole number'],
  ['--block 65535 --rows 65535', 'a frame has'],
  ['--input absent', 'absent'],
  ['--input .', 'folder'],
  ['--input ./kept', 'kept'],
])('%s is refused, and the output file is left alone', (options, cause) => {
  const cwd = scratchFolder({ kept: 'as it was' });
  const { status, stderr } = sbs(['corrupt', '--output', 'kept', ...options.split(' ')], { cwd });
  expect([status, fs.readFileSync(path.join(cwd, 'kept'), 'utf8')]).toEqual([2, 'as it was']);
  expect(stderr).toContain(cause);
});

test('--bits keeps a symbol in its field', () => {
  const { bytes } = corrupt('--block 7 --bytes 7 --bits 3', new Uint8Array(700));
  expect([...new Set(bytes)].sort()).toEqual([1, 2, 3, 4, 5, 6, 7]);
});

describe('encode, damage, decode, compare', () => {
  const run = (sample: string, defines: string, input: Uint8Array) =>
    sbs(
      [
        'run',
        path.join(SAMPLES, `${sample}.sbs`),
        '--input',
        '-',
        ...defines
          .split(' ')
          .filter(Boolean)
          .map((define) => `-D${define}`),
      ],
      { input },
    );
  const small = 'FIELD=0x13 N=15 K=9';

  test.each([
    ['dvb-encode', '', '--block 204 --bytes 8', 'dvb-decode', '', 188, 255],
    ['dvb-encode', '', '--bytes 12 --unreliable 8', 'dvb-decode-iterative', '', 188, 255],
    [
      'rs-encode',
      small,
      '--block 15 --bits 4 --bytes 4 --erased 2',
      'rs-decode',
      `${small} ERASURES=1`,
      9,
      15,
    ],
    ['rs-encode', 'K=191', '--rows 1 --bytes 52 --erased 40', 'mpe-fec-decode', 'ROWS=1', 191, 255],
  ])('%s %s, corrupt %s, %s', (encoder, encoding, damage, decoder, decoding, k, mask) => {
    const message = Buffer.from(
      seededRandom(2)
        .bytes(10 * k)
        .map((byte) => byte & mask),
    );
    const received = corrupt(damage, run(encoder, encoding, message).bytes).bytes;
    expect(run(decoder, decoding, received)).toMatchObject({ status: 0, bytes: message });
  });
});
