import { describe, expect, test } from 'vitest';
import { atEnd, atEntry, ENDLESS, launch, TEN_ROUNDS } from './fixture';

const MACROS = [
  '.macro count n',
  '.again: addi r1, r1, 1',
  '        slli r3, r1, 30',
  '        bnez r3, .again',
  '.endm',
  'main:   count 1',
  '        count 2',
  '.rept 3',
  '        addi r2, r2, 1',
  '.endr',
  '        halt',
];

/** The stops of a whole run forwards, then backwards from its end. */
async function bothWays(client: Awaited<ReturnType<typeof atEntry>>, expression: string) {
  await client.ask('setExceptionBreakpoints', { filters: ['end'] });
  const forwards = await client.valuesAtStops('continue', expression);
  return { forwards, backwards: await client.valuesAtStops('reverseContinue', expression) };
}

const mirrored = (values: number[]) => ({ forwards: values, backwards: values.toReversed() });

describe('a line breakpoint', () => {
  test('on the first instruction stops before it, in both directions', async () => {
    const client = await launch(TEN_ROUNDS);
    const [{ id }] = await client.breakAt([1]);
    const stop = { reason: 'breakpoint', hitBreakpointIds: [id] };
    expect(await client.go('configurationDone')).toMatchObject(stop);
    expect(await client.number('steps')).toBe(0);
    await client.go('next');
    expect(await client.go('reverseContinue')).toMatchObject(stop);
    expect(await client.lineAfter('continue')).toBe('exit 0');
  });

  test('on a label or a comment moves to the next instruction, past a macro body', async () => {
    const lines = ['main:', '.macro m', '; inside', 'nop', '.endm', '; outside', 'm', '; last'];
    const client = await launch(lines);
    expect(await client.breakAt([1, 3, 6, 8])).toMatchObject([
      { verified: true, line: 7 },
      { verified: true, line: 4 },
      { verified: true, line: 7 },
      { verified: false, message: 'no instruction was assembled at or after this line' },
    ]);
    expect(await client.lineAfter('configurationDone')).toBe(7);
  });

  test('on a macro call stops once, even if the macro loops to its own start', async () => {
    const client = await atEntry(MACROS);
    await client.breakAt([7]);
    expect(await bothWays(client, 'r1')).toEqual(mirrored([4]));
    await client.go('continue');
    expect(await client.stack()).toEqual(['main:7']);
  });

  test('on a macro call in a loop stops in every round', async () => {
    const client = await atEntry([
      '.macro m',
      'nop',
      'nop',
      '.endm',
      'li r1, 3',
      'a: m',
      'loop r1, a',
    ]);
    await client.breakAt([6]);
    expect(await bothWays(client, 'r1')).toEqual(mirrored([3, 2, 1]));
  });

  test('inside a macro or a .rept stops in every expansion', async () => {
    const client = await atEntry(MACROS);
    await client.breakAt([3, 9]);
    expect(await bothWays(client, 'r1 + r2')).toEqual(mirrored([1, 2, 3, 4, 5, 6, 7, 8, 8, 9, 10]));
  });

  test('on a call and on the first line of its macro stops on each in turn', async () => {
    const client = await launch(['.macro m', 'nop', '.endm', 'nop', 'm', 'halt']);
    await client.breakAt([2, 5, 6]);
    const lines = [await client.lineAfter('configurationDone')];
    for (const command of ['continue', 'continue', 'reverseContinue', 'reverseContinue']) {
      lines.push(await client.lineAfter(command));
    }
    expect(lines).toEqual([5, 2, 6, 2, 5]);
  });

  test('can be set and removed while the program runs', async () => {
    const client = await atEntry(ENDLESS);
    await client.ask('continue');
    const stop = client.outcome();
    await client.breakAt([2]);
    expect(await stop).toMatchObject({ reason: 'breakpoint' });
    await client.breakAt([]);
    await client.ask('continue');
    expect(await client.go('pause')).toMatchObject({ reason: 'pause' });
  });

  test('is offered on the lines that have code', async () => {
    const client = await launch(MACROS);
    const source = { path: `${client.folder}/main.sbs` };
    const { breakpoints } = await client.ask('breakpointLocations', {
      source,
      line: 4,
      endLine: 10,
    });
    expect(breakpoints).toEqual([4, 6, 7, 9].map((line) => ({ line })));
  });
});

describe('options', () => {
  test.each([
    [{ condition: 'r1 % 4 == 0' }, [4, 8]],
    [{ condition: 'r1 - 3 == -1' }, [2]],
    [{ hitCondition: '3' }, [3]],
    [{ hitCondition: '>= 9' }, [9, 10]],
    [{ hitCondition: '< 3' }, [1, 2]],
    [{ hitCondition: '% 5' }, [5, 10]],
    [{ condition: 'r1 > 4', hitCondition: '== 2' }, [6]],
  ])('%o stops at the same moments forwards and backwards', async (options, rounds) => {
    const client = await atEntry(TEN_ROUNDS);
    await client.breakAt([{ line: 4, ...options }]);
    expect(await bothWays(client, 'r1')).toEqual(mirrored(rounds));
    expect(await client.valuesAtStops('continue', 'r1')).toEqual(rounds);
  });

  test('hits count from the start of the run, whenever the breakpoint was set', async () => {
    const client = await atEnd(['main: li r2, 50_000', ...TEN_ROUNDS.slice(1)]);
    await client.breakAt([{ line: 4, hitCondition: '% 20000' }]);
    expect(await client.valuesAtStops('reverseContinue', 'r1')).toEqual([40_000, 20_000]);
  });

  test('a register equals a negative number with the same bits', async () => {
    const client = await atEntry(['a: addi r1, r1, -1', 'j a']);
    await client.breakAt([{ line: 2, condition: 'r1 == -3 && r2 == 0' }]);
    await client.go('continue');
    expect(await client.number('steps')).toBe(5);
  });

  test('a logpoint logs and goes on; backwards, latest first', async () => {
    const client = await atEntry(['main: li r2, 3', ...TEN_ROUNDS.slice(1)]);
    await client.breakAt([{ line: 4, logMessage: '{{{r1}}} {r1 * 16:hex}', condition: 'r1 > 1' }]);
    expect(await bothWays(client, 'r1')).toEqual(mirrored([]));
    const lines = ['{2} 0x0000_0020\n', '{3} 0x0000_0030\n'];
    expect(client.consoleText()).toBe([...lines, ...lines.toReversed()].join(''));
  });

  test('a mistake in one is reported on the breakpoint', async () => {
    const client = await launch(['.equ LIMIT, 3', ...TEN_ROUNDS]);
    const mistakes = [
      { condition: 'r1 ==' },
      { condition: '0 && LIMT' },
      { hitCondition: 'x' },
      { logMessage: '{(}' },
    ];
    const breakpoints = await client.breakAt(mistakes.map((options) => ({ line: 4, ...options })));
    expect(breakpoints.map(({ verified, message }) => verified || message)).toEqual([
      "expected a value after '=='",
      "'LIMT' is not defined here; did you mean 'LIMIT'?",
      "'x' is not a hit count such as 5, >= 5 or % 5; the first hit is 1",
      "expected a value after '('",
    ]);
  });

  test('a condition that cannot be evaluated stops, and says why', async () => {
    const client = await atEntry(TEN_ROUNDS);
    await client.breakAt([{ line: 4, condition: '100 / (r1 - 2) == 7' }]);
    await client.go('continue');
    expect(await client.number('r1')).toBe(2);
    expect(client.consoleText('stderr')).toContain('division by zero');
  });
});

describe('other kinds', () => {
  test('a function breakpoint takes a label, also a local one', async () => {
    const client = await atEntry(TEN_ROUNDS);
    const { breakpoints } = await client.ask('setFunctionBreakpoints', {
      breakpoints: [{ name: 'main.next', condition: 'r1 > 7' }, { name: 'main.nxt' }],
    });
    expect(breakpoints).toMatchObject([
      { verified: true, line: 3 },
      { verified: false, message: expect.stringContaining("did you mean 'main.next'?") },
    ]);
    expect(await bothWays(client, 'r1')).toEqual(mirrored([8, 9]));
    expect(await client.go('continue')).toMatchObject({ reason: 'function breakpoint' });
  });

  test('an instruction breakpoint stops in one expansion alone', async () => {
    const client = await atEntry(MACROS);
    const [{ instructionPointerReference: instructionReference }] = await client.frames();
    const { breakpoints } = await client.ask('setInstructionBreakpoints', {
      breakpoints: [7, 999].map((offset) => ({ instructionReference, offset })),
    });
    expect(breakpoints).toMatchObject([{ verified: true }, { verified: false }]);
    expect(await bothWays(client, 'r2')).toEqual(mirrored([1]));
    expect(await client.go('continue')).toMatchObject({ reason: 'instruction breakpoint' });
  });
});
