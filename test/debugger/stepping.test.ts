import { describe, expect, test } from 'vitest';
import { atEnd, atEntry, ENDLESS, TEN_ROUNDS } from './fixture';

const CALLS = [
  '.macro twice reg',
  '       addi \\reg, \\reg, 1',
  '       call bump',
  '.endm',
  'main:  li r1, 5',
  '       twice r1',
  '       call bump',
  '       halt',
  'bump:  addi r2, r2, 1',
  '       ret',
];

const NESTED = [
  '.macro inner',
  '       addi r1, r1, 1',
  '.endm',
  '.macro outer',
  '       inner',
  '       inner',
  '.endm',
  'main:  outer',
  '       halt',
];

describe('forwards', () => {
  test('step over takes a macro or a call as one step', async () => {
    const client = await atEntry(CALLS);
    const lines = [];
    for (let step = 0; step < 3; step++) lines.push(await client.lineAfter('next'));
    expect(lines).toEqual([6, 7, 8]);
    expect([await client.number('r1'), await client.number('r2')]).toEqual([6, 2]);
    expect(await client.lineAfter('next')).toBe('exit 0');
  });

  test('step in enters a macro without executing, and the stack shows it', async () => {
    const client = await atEntry(CALLS);
    await client.go('stepIn');
    expect(await client.stack()).toEqual(['main:6']);
    await client.go('stepIn');
    expect(await client.stack()).toEqual(['twice (macro):2', 'main:6']);
    expect(await client.number('steps')).toBe(1);
    await client.go('stepIn');
    await client.go('stepIn');
    expect(await client.stack()).toEqual(['bump:9', 'twice (macro):3', 'main:6']);
    const page = await client.ask('stackTrace', { startFrame: 1, levels: 1 });
    expect(page).toMatchObject({ totalFrames: 3, stackFrames: [{ id: 2, line: 3 }] });
  });

  test('step out leaves one macro, or one routine, at a time', async () => {
    const nested = await atEntry(NESTED);
    await nested.go('stepIn');
    await nested.go('stepIn');
    expect(await nested.stack()).toEqual(['inner (macro):2', 'outer (macro):5', 'main:8']);
    await nested.go('stepOut');
    expect(await nested.stack()).toEqual(['outer (macro):6', 'main:8']);
    expect(await nested.lineAfter('stepOut')).toBe(9);

    const calls = await atEntry(CALLS);
    await calls.breakAt([{ line: 9, hitCondition: '2' }]);
    await calls.go('continue');
    expect(await calls.lineAfter('stepOut')).toBe(8);
  });

  test('step over follows a macro that leaves by a jump or a ret', async () => {
    const client = await atEntry([
      '.macro skip to',
      '       j \\to',
      '       nop',
      '.endm',
      '.macro leave',
      '       ret',
      '.endm',
      'main:  call sub',
      '       halt',
      'sub:   skip out',
      '       nop',
      'out:   leave',
    ]);
    expect(await client.lineAfter('stepIn')).toBe(10);
    expect(await client.lineAfter('next')).toBe(12);
    expect(await client.lineAfter('next')).toBe(9);
  });

  test('step over a recursive call waits for its own return', async () => {
    const client = await atEntry([
      'main:  li r1, 3',
      'down:  addi r1, r1, -1',
      '       beqz r1, .end',
      '       call down',
      '.end:  addi r2, r2, 1',
      '       ret',
    ]);
    for (let step = 0; step < 4; step++) await client.go('next');
    expect(await client.stack()).toEqual(['down:5']);
    expect(await client.number('r2')).toBe(2);
  });

  test('step over stops at a breakpoint on the way', async () => {
    const client = await atEntry(CALLS);
    await client.breakAt([10]);
    await client.go('next');
    expect(await client.go('next')).toMatchObject({ reason: 'breakpoint' });
    expect((await client.stack())[0]).toBe('bump:10');
  });

  test('by instruction, every step executes one', async () => {
    const client = await atEntry(NESTED);
    expect(await client.lineAfter('next', { granularity: 'instruction' })).toBe(2);
    expect(await client.number('steps')).toBe(1);
    expect(await client.lineAfter('stepIn', { granularity: 'instruction' })).toBe(9);
  });

  test('a frame in a .rept names its round', async () => {
    const client = await atEntry(['main:', '.rept 3, i', 'li r1, i', '.endr']);
    await client.go('next');
    expect(await client.stack()).toEqual(['main, round 1:3']);
    expect(await client.number('i')).toBe(1);
  });
});

describe('backwards', () => {
  test('step back takes back a whole step, of whatever kind', async () => {
    const client = await atEntry(CALLS);
    const visited = [];
    for (const command of ['next', 'stepIn', 'next', 'stepIn', 'stepOut', 'next']) {
      visited.push([await client.stack(), await client.number('steps')]);
      await client.go(command);
    }
    for (const expected of visited.reverse()) {
      await client.go('stepBack');
      expect([await client.stack(), await client.number('steps')]).toEqual(expected);
    }
    expect(await client.go('stepBack')).toMatchObject({ reason: 'entry' });
  });

  test('with no step to take back, it goes back one instruction', async () => {
    const client = await atEnd(CALLS);
    expect(await client.stack()).toEqual(['main:8']);
    await client.go('stepBack');
    expect(await client.stack()).toEqual(['bump:10', 'main:7']);
  });

  test('by instruction, it enters the call that was stepped over', async () => {
    const client = await atEntry(CALLS);
    for (let step = 0; step < 3; step++) await client.go('next');
    expect(await client.lineAfter('stepBack', { granularity: 'instruction' })).toBe(10);
  });

  test('reverse continue with no breakpoint goes to the start', async () => {
    const client = await atEnd(TEN_ROUNDS);
    expect(await client.go('reverseContinue')).toMatchObject({ reason: 'entry' });
    expect([await client.number('steps'), await client.number('r1')]).toEqual([0, 0]);
  });

  test('it is exact after millions of instructions', async () => {
    const client = await atEnd(['main: li r2, 5_000_000', ...TEN_ROUNDS.slice(1)]);
    await client.breakAt([{ line: 4, condition: 'r1 == 4_900_000' }]);
    await client.go('reverseContinue');
    expect(await client.number('steps')).toBe(2 * 4_900_000);
    await client.go('stepBack');
    expect(await client.number('r1')).toBe(4_899_999);
  });
});

describe('pause', () => {
  test('stops an endless loop, which can then go on', async () => {
    const client = await atEntry(ENDLESS);
    await client.ask('continue');
    await expect(client.ask('next')).rejects.toThrow('the program is running');
    expect(await client.go('pause')).toMatchObject({ reason: 'pause' });
    const steps = await client.number('steps');
    expect(await client.number('r1')).toBe(Math.ceil(steps / 2));
    await client.go('next');
    expect(await client.number('steps')).toBe(steps + 1);
  });

  test('stops a flood of prints, and the console keeps to its limit', async () => {
    const client = await atEntry(['main: addi r1, r1, 1', 'print "{r1:dec}"', 'j main']);
    await client.ask('continue');
    await expect.poll(() => client.number('r1'), { timeout: 30_000 }).toBeGreaterThan(20_000);
    await client.go('pause');
    const printed = Math.floor(((await client.number('steps')) + 1) / 3);
    const lines = client.consoleText('stdout').trimEnd().split('\n').map(Number);
    const count = (from: number, length: number) => Array.from({ length }, (_, i) => from + i);
    expect(lines).toEqual([...count(1, 10_000), ...count(printed - 19, 20)]);
    const hidden = (printed - 10_020).toLocaleString('en-US');
    expect(client.consoleText('console')).toContain(`${hidden} lines are left out`);
  });

  test('stops a step over a call that never returns', async () => {
    const client = await atEntry(['main: call spin', 'spin: j spin']);
    await client.ask('next');
    await client.go('pause');
    expect(await client.stack()).toEqual(['spin:2', 'main:1']);
  });

  test('stops a search backwards at a moment that has been searched', async () => {
    const client = await atEnd(['main: li r2, 20_000_000', ...TEN_ROUNDS.slice(1)]);
    await client.breakAt([{ line: 4, condition: 'r1 == 3' }]);
    await client.ask('reverseContinue');
    expect(await client.go('pause')).toMatchObject({ reason: 'pause' });
    const steps = await client.number('steps');
    expect(steps).toBeGreaterThan(6);
    expect(await client.number('r1')).toBe(Math.floor(steps / 2));
  });
});
