import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import type { Debugger } from '../support/debug-client';
import { atEnd, atEntry, connect, ENDLESS, launch, spawnIn, TEN_ROUNDS } from './fixture';

const read = ({ folder }: Debugger, file: string) =>
  fs.readFileSync(path.join(folder, file), 'utf8');

/** Copies its input, a byte at a time. */
const COPY = [
  '.data',
  'byte0: .space 1',
  '.text',
  'main:  li r1, byte0',
  '       li r2, 1',
  '.next: read r3, r1, r2',
  '       beqz r3, .done',
  '       write r1, r2',
  '       print "wrote"',
  '       j .next',
  '.done: halt',
];
const STREAMS = { files: { in: 'abcd', out: 'old' }, launch: { input: 'in', output: 'out' } };

describe('launch', () => {
  test('may come after the breakpoints and after configurationDone', async () => {
    const client = await connect({ 'main.sbs': TEN_ROUNDS.join('\n') });
    const [pending] = await client.breakAt([2]);
    expect(pending).toMatchObject({ verified: false, reason: 'pending' });
    await client.ask('configurationDone');
    expect(await client.lineAfter('launch', { program: 'main.sbs' })).toBe(3);
    expect(client.bodiesOf('breakpoint')).toMatchObject([
      { breakpoint: { id: pending.id, verified: true, line: 3 } },
    ]);
  });

  test("works with DebugClient's own sequence", async () => {
    const client = spawnIn({ 'main.sbs': TEN_ROUNDS.join('\n') });
    client.defaultTimeout = 30_000;
    const program = path.join(client.folder, 'main.sbs');
    await client.hitBreakpoint({ program }, { path: program, line: 4 });
    expect(await client.number('r1')).toBe(1);
  });

  test('takes defines, and gives the exit status', async () => {
    const defines = { A: 4, B: '1 << 3' };
    const client = await launch(['.param A, 0', '.param B, 0', 'halt A + B'], {
      launch: { defines },
    });
    expect(await client.go('configurationDone')).toEqual({ exitCode: 12 });
    await expect.poll(() => client.bodiesOf('terminated')).toHaveLength(1);
  });

  test('takes unsaved text, also for an include and for a buffer with no file', async () => {
    const client = await connect({ 'lib.sbs': '.equ N, 5' });
    const program = 'untitled:Untitled-1';
    const unsaved = {
      [program]: '.include "lib.sbs"\nnop\nhalt N',
      [path.join(client.folder, 'lib.sbs')]: '.equ N, 6',
    };
    await client.ask('launch', { program, unsaved });
    await client.breakAt([3], program);
    await client.go('configurationDone');
    expect(await client.frames()).toMatchObject([{ line: 3, source: { path: program } }]);
    expect(await client.go('continue')).toEqual({ exitCode: 6 });
  });

  test.each([
    ['passes', 0, 'The test passed.'],
    ['halts', 1, 'before this test reached its .endtest'],
    ['fails', 3, 'main.sbs:9:1: error: expected 0x0000_0001'],
  ])('runs the test that %s', async (name, exitCode, message) => {
    const bodies = { passes: 'nop', halts: 'halt', fails: 'expect r1, 1' };
    const tests = Object.entries(bodies).flatMap(([name, body]) => [
      `.test "${name}"`,
      body,
      '.endtest',
    ]);
    const client = await launch(['halt 9', ...tests], { launch: { test: name, noDebug: true } });
    expect(await client.go('configurationDone')).toEqual({ exitCode });
    expect(client.consoleText()).toContain(message);
  });

  test('without debugging stops nowhere', async () => {
    const client = await launch(TEN_ROUNDS, { launch: { noDebug: true, stopOnEntry: true } });
    await client.breakAt([3]);
    expect(await client.go('configurationDone')).toEqual({ exitCode: 0 });
  });

  test.each([
    [{ program: undefined }, "needs a 'program'"],
    [{ program: 'none.sbs' }, 'none.sbs: no such file'],
    [{ program: 'bad.sbs' }, "does not assemble: bad.sbs:1:1: error: 'hlt'"],
    [{ input: 'none' }, 'none: no such file'],
    [{ input: '-' }, 'needs a plain file'],
    [{ input: 7 }, "'input' must be a string"],
    [{ input: 'out' }, 'it is the input'],
    [{ output: 'main.sbs' }, 'it is a source file'],
    [{ defines: { N: 1 } }, "no .param 'N'"],
    [{ defines: { N: '{x' } }, "the define 'N'"],
    [{ test: 'none' }, "no test 'none'"],
  ])('refuses %o, and leaves the files alone', async (options, message) => {
    const client = await connect({ 'main.sbs': 'halt', 'bad.sbs': 'hlt', out: 'old' });
    const launched = client.ask('launch', { program: 'main.sbs', output: 'out', ...options });
    await expect(launched).rejects.toThrow(message);
    expect([read(client, 'out'), read(client, 'main.sbs')]).toEqual(['old', 'halt']);
  });
});

describe('output', () => {
  test('is never written twice', async () => {
    const client = await atEnd(COPY, STREAMS);
    await client.go('reverseContinue');
    expect(await client.number('bytes_read')).toBe(0);
    await client.go('continue');
    expect(await client.go('continue')).toEqual({ exitCode: 0 });
    expect(read(client, 'out')).toBe('abcd');
    expect(client.consoleText()).toBe('wrote\n'.repeat(4));
  });

  test('follows an edit in the past', async () => {
    const client = await atEnd(COPY, STREAMS);
    await client.breakAt([{ line: 8, hitCondition: '2' }]);
    await client.go('reverseContinue');
    await client.show("byte0[0] = 'X'", { context: 'repl' });
    expect(read(client, 'out')).toBe('a');
    await client.breakAt([]);
    for (const command of ['reverseContinue', 'continue', 'continue']) await client.go(command);
    expect(read(client, 'out')).toBe('aXcd');
  });

  test('with no file shows in the console, as text or as hex', async () => {
    const data = ['.data', 'a: .ascii "hi\\n"', '.byte 0, 255', '.text', 'li r1, a'];
    const client = await atEnd([...data, 'li r2, 3', 'write r1, r2', 'li r2, 5', 'write r1, r2']);
    expect(client.consoleText()).toBe('hi\n68 69 0a 00 ff\n');
  });
});

describe('a fault', () => {
  const FAULTY = ['main: li r1, 4', 'call load', 'halt', 'load: lb r2, [r1]', 'ret'];

  test('stops on its line with the exception, and can be walked back from', async () => {
    const client = await launch(FAULTY);
    const text = 'access to 1 byte at 0x0000_0004 is below the start of data (0x1000)';
    expect(await client.go('configurationDone')).toMatchObject({ reason: 'exception', text });
    expect(await client.stack()).toEqual(['load:4', 'main:2']);
    expect(await client.ask('exceptionInfo')).toMatchObject({
      exceptionId: 'bad-address',
      description: text,
    });
    expect(await client.go('next')).toMatchObject({ reason: 'exception' });
    expect(await client.lineAfter('stepBack')).toBe(2);
    expect(await client.go('continue')).toMatchObject({ reason: 'exception' });
    expect(await client.go('continue')).toEqual({ exitCode: 3 });
  });

  test('can be mended', async () => {
    const client = await atEnd(FAULTY);
    await client.show('r1 = 0x1000', { context: 'repl' });
    expect(await client.go('continue')).toMatchObject({ reason: 'end' });
  });
});

describe('restart', () => {
  test('assembles anew, and keeps the breakpoints', async () => {
    const client = await launch(COPY, STREAMS);
    await client.breakAt([{ line: 9, hitCondition: '3' }]);
    await client.go('configurationDone');
    fs.appendFileSync(path.join(client.folder, 'main.sbs'), '\n.equ NEW, 7');
    expect(await client.lineAfter('restart')).toBe(9);
    expect([await client.number('NEW'), read(client, 'out')]).toEqual([7, 'abc']);
  });

  test('takes new arguments, and keeps the old run if they fail', async () => {
    const client = await atEntry(['.param N, 1', 'halt N']);
    const restart = (defines: object) => ({ arguments: { program: 'main.sbs', defines } });
    await expect(client.ask('restart', restart({ M: 1 }))).rejects.toThrow("no .param 'M'");
    expect(await client.number('N')).toBe(1);
    expect(await client.go('restart', restart({ N: 5 }))).toEqual({ exitCode: 5 });
  });
});

describe('the adapter', () => {
  test.each([
    ['on disconnect', (client: Debugger) => client.ask('disconnect')],
    ['when its client goes', (client: Debugger) => client.process.stdin.end()],
  ])('ends %s, even in an endless loop', async (_, leave) => {
    const client = await atEntry(ENDLESS);
    await client.ask('continue');
    const [[status]] = await Promise.all([once(client.process, 'exit'), leave(client)]);
    expect(status).toBe(0);
  });

  test('refuses what it cannot do, and goes on', async () => {
    const client = await connect({ 'main.sbs': 'halt' });
    await expect(client.ask('next')).rejects.toThrow('no program has been launched');
    await expect(client.ask('constructor')).rejects.toThrow("'constructor' is not supported");
    expect((await client.ask('threads')).threads).toHaveLength(1);
  });
});
