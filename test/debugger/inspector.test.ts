import { expect, test } from 'vitest';
import type { Row } from '../../core/gf/figure';
import type { Selection, Snapshot } from '../../debugger/inspector/snapshot';
import type { Debugger } from '../support/debug-client';
import { referenceMultiply } from '../support/reference-field';
import { atEntry, ENDLESS } from './fixture';

async function snapshotOf(client: Debugger, selection: Partial<Selection> = {}): Promise<Snapshot> {
  return (await client.ask('sandblaster/snapshot', selection)).snapshot;
}

async function stoppedAt(line: number, lines: string[], files?: Record<string, string>) {
  const client = await atEntry(lines, { files });
  await client.breakAt([line]);
  await client.go('continue');
  return client;
}

const digitsOf = ({ pieces }: Row) =>
  pieces.flatMap(({ columns, text }) => (columns === 1 ? text : [])).join('');

const PAPER = [
  '.field x^6+x^3+1',
  '.reg product, r4',
  'li r1, left(0b101100)',
  'li r2, left(0b011011)',
  'li r3, prime()',
  'gfmul product, r1, r2',
  'gfnormi r5, product, r3, normj()',
  'halt',
];

test("shows the stages of the paper's example, without taking the step", async () => {
  const client = await stoppedAt(6, PAPER);
  const multiply = await snapshotOf(client);
  expect(multiply).toMatchObject({ step: 3, place: 'main.sbs:6', field: 'GF(2^6)' });
  expect(multiply.datapath!.instruction).toBe('gfmul product, r1, r2');
  expect(multiply.datapath!.figure.slice(-2).map(digitsOf)).toEqual([
    '0011110101000000',
    '0111101010000000',
  ]);
  expect(await client.number('r4')).toBe(0);

  await client.go('next');
  const { figure } = (await snapshotOf(client)).datapath!;
  expect(figure.filter(({ isStage }) => isStage)).toHaveLength(8);
  expect(digitsOf(figure.at(-1)!)).toBe('1010100000000000');
  await client.go('next');
  expect((await snapshotOf(client)).datapath).toBeUndefined();
});

test('marks the bits that changed, forwards and backwards, and dims the unused ones', async () => {
  const client = await stoppedAt(6, PAPER);
  await client.go('next');
  const onesOfProduct = [1, 2, 3, 4, 6, 8];
  const { registers, register } = await snapshotOf(client, { register: 4 });
  expect(registers.filter(({ changed }) => changed.length > 0)).toMatchObject([
    { name: 'r4', alias: 'product', changed: onesOfProduct },
  ]);
  expect(register).toMatchObject({ polynomial: 'x⁹+x⁸+x⁷+x⁶+x⁴+x²', was: '0x0000_0000' });
  expect(register.row.pieces.filter(({ style }) => style === 'used')).toHaveLength(11);

  await client.go('stepBack');
  const back = await snapshotOf(client, { register: 4 });
  expect(back.register).toMatchObject({ changed: onesOfProduct, was: '0x7a80_0000' });
});

test('follows the chosen lane', async () => {
  const client = await stoppedAt(11, [
    '.field dvb',
    '.data',
    'table: .gfpowers 2, 40, 16',
    '.text',
    'li r1, table',
    'rlgf v1, [r1]',
    'li r2, prime()',
    'rsplat v7, r2',
    'rzero v2',
    'rgfmac v2, v1, v1, v2',
    'rgfnorm v3, v2, v7, normj()',
  ]);
  for (const lane of [0, 7, 15]) {
    const { datapath, vectors, lane: detail } = await snapshotOf(client, { vector: 1, lane });
    const element = parseInt(vectors[1].lanes[lane].text, 16);
    expect(detail.row.note.text).toContain(`α${{ 0: '⁴⁰', 7: '⁴⁷', 15: '⁵⁵' }[lane]}`);
    expect(datapath!.lane).toBe(lane);
    expect(parseInt(digitsOf(datapath!.figure.at(-1)!), 2) >> 8).toBe(
      referenceMultiply(element, element, 0x11d),
    );
  }
});

test("starts on the first changed byte of the program's own data, and pages through a label", async () => {
  const client = await stoppedAt(
    8,
    [
      '.include "lib.sbs"',
      '.data',
      'buffer: .space 600',
      '.text',
      'li r1, buffer',
      'li r2, 0x47',
      'sb r2, [r1+300]',
      'halt',
    ],
    { 'lib.sbs': '.data\nother: .byte 1, 2\nempty:' },
  );
  const memory = (await snapshotOf(client)).memory!;
  expect(memory.labels).toEqual([
    { name: 'other', address: 0x1000, size: 2, changedBytes: 0 },
    { name: 'buffer', address: 0x1002, size: 600, changedBytes: 1, firstChange: 0x1002 + 300 },
  ]);
  expect(memory).toMatchObject({ label: 1, pageStart: 256, detail: { was: '0x00' } });
  expect(memory.page.flatMap(({ changed, text }, at) => (changed ? [at, text] : []))).toEqual([
    44,
    '47',
  ]);
  expect((await snapshotOf(client, { address: 0x1002 + 599 })).memory!.page).toHaveLength(88);
  expect((await snapshotOf(client, { address: 0x1001 })).memory!.label).toBe(0);
});

test('has nothing to show while the program runs, and refuses a lane that does not exist', async () => {
  const client = await atEntry(ENDLESS);
  expect((await snapshotOf(client)).memory).toBeUndefined();
  await expect(snapshotOf(client, { lane: 16 })).rejects.toThrow('a lane below 16');
  await client.ask('continue');
  expect(await snapshotOf(client)).toBeUndefined();
});
