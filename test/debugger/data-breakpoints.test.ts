import { describe, expect, test } from 'vitest';
import { atEnd, atEntry, TEN_ROUNDS } from './fixture';

const WRITES = [
  '.data',
  'block: .space 32',
  '.text',
  'main:  li r1, block', // pc 0
  '       li r2, 5',
  '       rset v0, r1, 3',
  '       rset v0, r1, r2',
  '       rzero v0',
  '       sb r2, [r1+4]', // pc 5
  '       sw r2, [r1+8]',
  '       rsgf v0, [r1]',
  '       li r3, 32',
  '       read r4, r1, r3',
  '       lb r5, [r1]+', // pc 10
  '       push r5',
  '       halt',
];
const SIX_BYTES = { files: { 'in.bin': 'abcdef' }, launch: { input: 'in.bin' } };

describe('a data breakpoint stops after a write, and backwards on it', () => {
  test.each([
    ['r1', {}, [0, 10]],
    ['sp', {}, [11]],
    ['v0', {}, [2, 3, 4]],
    ['v0[3]', {}, [2, 4]],
    ['v0[5]', {}, [3, 4]],
    ['block[4]', {}, [5, 7, 9]],
    ['block[11]', {}, [6, 7]],
    ['block[20]', {}, []],
    ['block', {}, [5, 6, 7, 9]],
    ['0x1006', { asAddress: true, bytes: 3 }, [6, 7]],
  ])('on %s', async (name, info, writers) => {
    const client = await atEntry(WRITES, SIX_BYTES);
    await client.ask('setExceptionBreakpoints', { filters: ['end'] });
    await client.watchWrites(name, {}, info);
    expect(await client.valuesAtStops('continue', 'pc')).toEqual(writers.map((pc) => pc + 1));
    expect(await client.valuesAtStops('reverseContinue', 'pc')).toEqual(writers.toReversed());
  });
});

test('a data breakpoint comes from a row of the Variables pane', async () => {
  const client = await atEntry(WRITES);
  const [v0] = await client.variables(await client.scope('SIMD registers'));
  const { breakpoints } = await client.watchWrites(
    '[5]',
    {},
    { variablesReference: v0.variablesReference },
  );
  expect(await client.go('continue')).toMatchObject({
    reason: 'data breakpoint',
    description: 'Paused on a write to v0[5]',
    hitBreakpointIds: [breakpoints[0].id],
  });
  const reads = await client.watchWrites('r1', { accessType: 'read' });
  expect(reads.breakpoints).toMatchObject([{ verified: false }]);
  const info = await client.ask('dataBreakpointInfo', { name: 'r1 + 1' });
  expect(info).toEqual({ dataId: null, description: expect.stringContaining('only registers') });
});

test("a data breakpoint's condition sees the new value, in both directions", async () => {
  const client = await atEnd(TEN_ROUNDS);
  await client.watchWrites('r1', { condition: 'r1 > 2', hitCondition: '% 4' });
  expect(await client.valuesAtStops('reverseContinue', 'r1')).toEqual([9, 5]);
  expect(await client.valuesAtStops('continue', 'r1')).toEqual([6, 10]);
});

describe('who wrote this', () => {
  test('lands on the write, past any breakpoint, and then on the write before', async () => {
    const client = await atEnd(WRITES, SIX_BYTES);
    await client.breakAt([15]);
    const ask = () => client.ask('sandblaster/whoWrote', { expression: 'block[11]' });
    expect(await ask()).toEqual({
      found: true,
      message: 'rsgf at main.sbs:11:8 wrote block[11], 5 instructions back.',
    });
    await ask();
    expect(await client.stack()).toEqual(['main:10']);
    expect(await ask()).toMatchObject({ found: false });
    expect(await client.stack()).toEqual(['main:10']);
    expect(await client.number('steps')).toBe(6);
  });

  test('finds a write millions of instructions ago', async () => {
    const client = await atEnd([
      'nop',
      'li r7, 1',
      'main2: li r2, 3_000_000',
      ...TEN_ROUNDS.slice(1),
    ]);
    await client.ask('sandblaster/whoWrote', { expression: 'r7' });
    expect(await client.number('steps')).toBe(1);
  });

  test("knows the user's own edits", async () => {
    const client = await atEntry(WRITES);
    await client.go('next');
    await client.go('next');
    await client.show('r2 = 9', { context: 'repl' });
    await client.go('next');
    const answer = await client.ask('sandblaster/whoWrote', { expression: 'r2' });
    expect(answer).toEqual({ found: true, message: 'You set r2 here.' });
    expect([await client.number('steps'), await client.number('r2')]).toEqual([2, 9]);
  });
});
