import { describe, expect, test } from 'vitest';
import { atEnd, atEntry } from './fixture';

/** The paper's product in GF(2^6): 101100 × 011011 = 101010. */
const PAPER = [
  '.field x^6+x^3+1',
  '.data',
  'bytes:  .byte 0x47, 2, 3, 4, 5',
  'words:  .word 70000, 9',
  'table:  .gf 1, 2',
  '.text',
  '.reg    a, r1',
  '.reg    sums, v0',
  'main:   li      a, left(0b101100)',
  '        li      r2, left(0b011011)',
  '        li      r3, prime()',
  '        gfmul   r4, a, r2',
  '        gfnormi r5, r4, r3, normj()',
  '        li      r6, bytes + 4',
  '        li      r7, -2',
  '        rset    sums, r5, 3',
  '        rgfmulred ac0, sums, sums',
  '.end:   halt',
];

describe('the Variables pane', () => {
  test('leads with the used bits of a polynomial, and with the number of anything else', async () => {
    const client = await atEnd(PAPER);
    expect(await client.rows('Scalar registers')).toMatchObject({
      'r1 (a)': expect.stringMatching(/^101100 {2}0xb000_0000 {2}x⁵\+x³\+x² {2}α[⁰¹²³⁴-⁹]+$/),
      r3: '001001  0x2400_0000  x⁶+x³+1',
      r4: expect.stringMatching(/^01111010100 {2}0x7a80_0000 {2}x⁹\+x⁸\+x⁷\+x⁶\+x⁴\+x² /),
      r5: expect.stringMatching(/^101010 {2}0xa800_0000/),
      r6: '0x1004  bytes+4  4100',
      r7: '-2  0xffff_fffe',
    });
    // Squaring spreads the bits out.
    expect((await client.rows('Accumulators')).ac0).toMatch(/^10001000100 {2}0x8880_0000/);
    expect((await client.rows('Run')).steps).toBe('9  0x0000_0009');
  });

  test("warns of bits outside the field, but not of a CRC's", async () => {
    const lines = ['li r3, 0x1021_0000', 'gfnormi r1, r1, r3, 7'];
    const [crc, field] = [await atEnd(lines), await atEnd(['.field dvb', ...lines])];
    expect(await crc.show('r3')).toMatch(/^0001000000100001 {2}0x1021_0000/);
    expect(await field.show('r3')).toMatch(/^00010000 {2}⚠ stray bits {2}0x1021_0000/);
  });

  test('shows all lanes in a row, and opens into them', async () => {
    const client = await atEnd(PAPER);
    const [v0] = await client.variables(await client.scope('SIMD registers'));
    expect(v0).toMatchObject({ name: 'v0 (sums)', value: `00 00 00 a8${' 00'.repeat(12)}` });
    const lanes = await client.variables(v0.variablesReference);
    expect(lanes).toHaveLength(16);
    expect(lanes[3]).toMatchObject({
      value: expect.stringMatching(/^101010 {2}0xa800/),
      evaluateName: 'v0[3]',
    });
  });

  test('has the data labels, item by item and in pages', async () => {
    const client = await atEnd(PAPER);
    const [bytes, words, table] = await client.variables(await client.scope('Data'));
    expect(bytes).toMatchObject({
      value: '47 02 03 04 05  (5 B at 0x1000)',
      memoryReference: '0x1000',
    });
    const page = await client.variables(bytes.variablesReference, {
      filter: 'indexed',
      start: 3,
      count: 9,
    });
    expect(page.map(({ name }) => name)).toEqual(['[3]', '[4]']);
    expect((await client.variables(words.variablesReference))[0].value).toMatch(/^70000 /);
    expect((await client.variables(table.variablesReference))[1].value).toMatch(
      /^000010 {2}0x08 {2}x/,
    );
  });

  test('takes a format for one value, for all, or from the client', async () => {
    const client = await atEnd(PAPER, { features: { supportsInvalidatedEvent: true } });
    const rows = (args?: object) => client.rows('Scalar registers', args);
    await client.ask('sandblaster/setValueFormat', { format: 'dec' });
    await client.ask('sandblaster/setValueFormat', { format: 'poly', expression: 'r5' });
    expect(await rows()).toMatchObject({ r5: 'x⁵+x³+x', r6: '4100' });
    expect(client.bodiesOf('invalidated')).toHaveLength(2);
    expect(await rows({ format: { hex: true } })).toMatchObject({ r5: '0xa800_0000' });
  });

  test('names a register as the chosen frame does', async () => {
    const lines = ['.reg outer, r1', 'main: call sub', 'sub:', '.reg inner, r1', 'halt'];
    const client = await atEnd(lines);
    const nameIn = async (frameId: number) => {
      const [scalars] = (await client.ask('scopes', { frameId })).scopes;
      return (await client.variables(scalars.variablesReference))[1].name;
    };
    expect([await nameIn(1), await nameIn(2)]).toEqual(['r1 (inner)', 'r1 (outer)']);
  });
});

test("a .reg name shows where it is used or declared, and not in others' routines", async () => {
  const library = ['.reg shared, r1', '.reg unused, r2', 'sub: .reg own, r3', 'li own, 1', 'ret'];
  const client = await atEnd(
    [
      '.reg top, r4',
      '.include "lib.sbs"',
      '.macro m',
      '.reg scratch, r5',
      'li scratch, 1',
      '.endm',
      'main: .reg local, r6',
      'm',
      'again: li shared, 1',
      'halt',
    ],
    { files: { 'lib.sbs': library.join('\n') } },
  );
  const names = Object.keys(await client.rows('Scalar registers')).slice(1, 7);
  expect(names).toEqual(['r1 (shared)', 'r2', 'r3', 'r4 (top)', 'r5', 'r6 (local)']);
});

describe('expressions', () => {
  test("are the assembler's, with registers, lanes and memory", async () => {
    const client = await atEnd(PAPER);
    const expected = {
      'gfmul(a >> 26, %R2 >> 26)': 0b101010,
      'left(0b101010) == r5': 1,
      'sums[1 + 2]': 0xa800,
      '[r6 - 4]': 0x47,
      'r6[-1]': 4,
      'half[bytes]': 0x4702,
      'words[1]': 9,
      'word[words] + 1': 70_001,
      'main.end': 9,
      '.end - pc': 0,
      '1 ? 2 : 3': 2,
    };
    for (const [expression, value] of Object.entries(expected)) {
      expect(await client.number(expression), expression).toBe(value);
    }
    expect(await client.show('r5:bin')).toBe(`0b1010_1000${'_0000'.repeat(6)}`);
    expect(await client.show('0b110, poly')).toBe('x²+x');
    expect(await client.show('a', { context: 'hover' })).toMatch(/^101100 /);
    expect(await client.show('a', { context: 'clipboard' })).toBe('0xb000_0000');
  });

  test('say what is wrong', async () => {
    const client = await atEnd(PAPER);
    const mistakes = {
      'v0 + 1': "'v0' has 16 lanes",
      'v0[16]': 'no lane 16',
      '[4]': 'below the start of data',
      btyes: "did you mean 'bytes'?",
      'r1 // 2': 'is a comment',
      '': 'expected a value',
      ['('.repeat(100_000)]: 'too long',
    };
    for (const [expression, message] of Object.entries(mistakes)) {
      await expect(client.show(expression)).rejects.toThrow(message);
    }
  });

  test("see a macro's arguments", async () => {
    const client = await atEntry(['.macro m to, n', 'li \\to, \\n', 'nop', '.endm', 'm r3, 2 + 3']);
    await client.go('stepIn');
    await client.go('stepIn');
    expect([await client.number('\\to'), await client.number('\\n * 2')]).toEqual([5, 10]);
  });

  test('are completed', async () => {
    const client = await atEnd(PAPER);
    const { targets } = await client.ask('completions', { text: '1 + s + 2', column: 6 });
    expect(targets).toMatchObject(['sums', 'sp', 'steps'].map((label) => ({ label, length: 1 })));
  });
});

describe('setting', () => {
  test('a register, a lane or an item takes an expression, or the bits as shown', async () => {
    const client = await atEnd(PAPER);
    const set = async (variablesReference: number, name: string, value: string) =>
      (await client.ask('setVariable', { variablesReference, name, value })).value;
    const scalars = await client.scope('Scalar registers');
    expect(await set(scalars, 'r7', 'r7 + 1')).toMatch(/^-1 /);
    expect(await set(scalars, 'r7', '-5  0xffff_ffff')).toBe('-5  0xffff_fffb');
    expect(await set(scalars, 'r1 (a)', '000011')).toMatch(/^000011 {2}0x0c00_0000/);
    const [v0] = await client.variables(await client.scope('SIMD registers'));
    expect(await set(v0.variablesReference, '[2]', 'left(1)')).toMatch(/^000001 {2}0x0400/);
    const [, words] = await client.variables(await client.scope('Data'));
    await set(words.variablesReference, '[1]', '0x01020304');
    expect(await client.number('[words + 5]')).toBe(2);
    await expect(set(v0.variablesReference, '[2]', '65536')).rejects.toThrow('does not fit in 16');
  });

  test('lanes take one value, a list or another register', async () => {
    const client = await atEnd(PAPER);
    const set = (expression: string, value: string) =>
      client.ask('setExpression', { expression, value });
    await set('v1', '7');
    await set('v1', 'gfmul(2, 2), 5');
    await set('v2', 'v1');
    expect(await client.show('v2, dec')).toBe(`4 5${' 7'.repeat(14)}`);
    await expect(set('r1 + 1', '2')).rejects.toThrow('is no register, lane or memory');
  });

  test('is taken back with the step before it, and made again on the way forwards', async () => {
    const client = await atEntry(['li r1, 1', 'addi r2, r1, 1', 'halt']);
    await client.go('next');
    await client.show('r1 = 40', { context: 'repl' });
    await client.go('stepBack');
    expect(await client.number('r1')).toBe(0);
    await client.breakAt([3]);
    await client.go('continue');
    expect(await client.number('r2')).toBe(41);
  });
});

describe('memory', () => {
  test('is read where there is any', async () => {
    const client = await atEnd(PAPER);
    const read = (memoryReference: string, offset: number, count: number) =>
      client.ask('readMemory', { memoryReference, offset, count });
    expect(await read('0x1000', 1, 3)).toEqual({ address: '0x1001', data: btoa('\x02\x03\x04') });
    expect(await read('0x1000', -2, 8)).toEqual({ address: '0x0ffe', unreadableBytes: 2 });
    expect(await read('0x100000', -1, 4)).toMatchObject({ data: btoa('\0'), unreadableBytes: 3 });
  });

  test('is written whole, or in part if that is allowed', async () => {
    const client = await atEnd(PAPER, { features: { supportsMemoryEvent: true } });
    const write = (args: object) => client.ask('writeMemory', { data: btoa('AB'), ...args });
    await write({ memoryReference: '0x1000', offset: 1 });
    expect(await client.number('half[bytes + 1]')).toBe(0x4142);
    expect(client.bodiesOf('memory')).toMatchObject([{ memoryReference: '0x1001', count: 2 }]);
    await expect(write({ memoryReference: '0xfffff' })).rejects.toThrow('past the end of memory');
    expect(await write({ memoryReference: '0xfffff', allowPartial: true })).toEqual({
      bytesWritten: 1,
    });
  });
});

test('the disassembly is the expanded program', async () => {
  const client = await atEntry([
    '.reg p, r1',
    'main: li p, 1 << 12',
    '.rept 2, i',
    '.top: sb r2, [p - i]',
    '.endr',
    'print "{{{p:dec}"',
    'loop p, main',
  ]);
  const [{ instructionPointerReference: memoryReference }] = await client.frames();
  const { instructions } = await client.ask('disassemble', {
    memoryReference,
    instructionOffset: -1,
    instructionCount: 8,
  });
  expect(instructions).toMatchObject([
    { address: '-1', presentationHint: 'invalid' },
    { address: '0x0000', symbol: 'main', instruction: 'li      r1, 0x1000', line: 2 },
    { address: '0x0001', instruction: 'sb      r2, [r1]', line: 4 },
    { address: '0x0002', instruction: 'sb      r2, [r1-1]', line: 4 },
    { instruction: 'print   "{{{r1:dec}"' },
    { instruction: 'loop    r1, main' },
    { instruction: '(end)' },
    { address: '0x0006', presentationHint: 'invalid' },
  ]);
});

test('inline values stand where a register was last written, and where it is about to be read', async () => {
  const client = await atEntry(['.reg n, r1', 'li n, 1', 'li r2, 5', 'li n, 2', 'add r3, n, r2']);
  await client.breakAt([5]);
  await client.go('continue');
  expect((await client.ask('sandblaster/inlineValues', { frameId: 1 })).values).toEqual([
    { line: 5, text: 'n = 2, r2 = 5' },
    { line: 4, text: 'n = 2' },
    { line: 3, text: 'r2 = 5' },
  ]);
});
