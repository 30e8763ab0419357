import { describe, expect, test } from 'vitest';
import { analyze } from '../../../core/analysis/analysis';
import { findRegister } from '../../../core/isa/registers';
import { assembleText } from '../../support/programs';

/** What a register holds around the instruction on the line that is marked `; here`. */
function factsAt(text: string, name: string) {
  const assembly = assembleText(text);
  const line = text.split('\n').findIndex((content) => content.includes('; here'));
  const pc = assembly.program.instructions.findIndex(({ span }) => span.line === line);
  const [analysis, register] = [analyze(assembly), findRegister(name)!];
  return { before: analysis.before(pc, register), after: analysis.after(pc, register) };
}

const PAPER = `.field x^6+x^3+1
  li r1, left(0b101100)
  li r2, left(0b011011)
  li r3, prime()
`;

describe("the paper's example", () => {
  test('has its elements and its divisor', () => {
    const text = `${PAPER} nop ; here`;
    expect(factsAt(text, 'r1').before).toMatchObject({
      kind: 'element',
      value: 0xb000_0000,
      origin: 0,
    });
    expect(factsAt(text, 'r3').before).toMatchObject({ kind: 'divisor', value: 0x2400_0000 });
  });

  test.each([
    ['flush', 0x7a80_0000],
    ['padded', 0x3d40_0000],
  ])('has its %s product and its remainder', (layout, value) => {
    const text = `.product ${layout}\n${PAPER} gfmul r4, r1, r2\n gfnormi r4, r4, r3, normj() ; here`;
    const { before, after } = factsAt(text, 'r4');
    expect(before).toMatchObject({ kind: 'product', value, stepsDone: 0, origin: 3 });
    expect(after).toMatchObject({ kind: 'element', value: 0xa800_0000, field: { degree: 6 } });
  });

  test('counts the division steps that are done', () => {
    const text = `${PAPER} gfmul r4, r1, r2\n gfnormi r4, r4, r3, 1\n gfnormi r4, r4, r3, 0 ; here`;
    const { before, after } = factsAt(text, 'r4');
    expect([before.stepsDone, after.stepsDone, after.kind]).toEqual([2, 3, 'product']);
  });

  test('in lanes', () => {
    const text = `${PAPER} rsplat v0, r1\n rzero v1\n rset v1, r2, 1\n rgfmul v2, v0, v1 ; here`;
    const lanes = [0, 0x7a80, ...Array(14).fill(0)];
    expect(factsAt(text, 'v2').after).toMatchObject({ kind: 'product', lanes });
  });

  test('in plain numbers, each is what it is used as', () => {
    const text = `li r1, 0xb000_0000\n li r3, 0x2400_0000\n li r5, 0x1000_0000 ; here
      gfmul r4, r1, r1\n gfnormi r4, r4, r3, 4`;
    const kinds = ['r1', 'r3', 'r5'].map((name) => factsAt(text, name).after.kind);
    expect(kinds).toEqual(['element', 'divisor', 'integer']);
  });
});

test('what is loaded is what it is used as, and its pointer stays an integer', () => {
  const loaded = `.data\n table: .rept 16\n .half 0x5700\n .endr\n .text\n li r1, table
    rld v0, [r1]+ ; here\n rgfmul v1, v0, v0`;
  expect(factsAt(loaded, 'v0').after.kind).toBe('element');
  expect(factsAt(loaded, 'r1').after).toMatchObject({ kind: 'integer', value: 0x1020 });
});

test('branches keep what both sides agree on', () => {
  const text = `${PAPER} hasinput r0\n mov r4, r1\n mov r5, r1\n beqz r0, end
    mov r4, r2\n gfmul r5, r1, r2\n end: nop ; here`;
  expect(factsAt(text, 'r4').before).toMatchObject({
    kind: 'element',
    value: undefined,
    origin: undefined,
  });
  expect(factsAt(text, 'r5').before.kind).toBe('unknown');
  expect(factsAt(text, 'r1').before.value).toBe(0xb000_0000);
});

test("a loop's counter is an integer, and its sum a product", () => {
  const text = `${PAPER} li r4, 0\n li r5, 9\n next: gfmul r6, r1, r2
    xor r4, r4, r6 ; here\n loop r5, next`;
  expect(factsAt(text, 'r5').before).toMatchObject({ kind: 'integer', value: undefined });
  expect(factsAt(text, 'r4').before).toMatchObject({ kind: 'product', value: undefined });
  expect(factsAt(text, 'r6').before.value).toBe(0x7a80_0000);
});

test('a call has its own result, and the routine what all callers share', () => {
  const program = (first: string, second: string) =>
    `li r1, 1\n call double ${first}\n call double\n halt\n double: add r1, r1, r1 ${second}\n ret`;
  expect(factsAt(program('; here', ''), 'r1').after.value).toBe(2);
  expect(factsAt(program('', '; here'), 'r1').before).toMatchObject({
    kind: 'integer',
    value: undefined,
  });
});

test('a routine that nobody calls is followed, and does not blur those that it calls', () => {
  const program = (used: string, unused: string) => `main: li r1, 1\n call used\n halt
    used: ret ${used}\n unused: li r1, 2\n call used ${unused}\n ret`;
  expect(factsAt(program('; here', ''), 'r1').before.value).toBe(1);
  expect(factsAt(program('', '; here'), 'r1').after.value).toBe(2);
});

test.each([
  ['nothing', '', 7],
  ['a load through sp', 'lw r2, [sp]', 7],
  ['a store through sp', 'sw r2, [sp]', undefined],
  ['a store through a copy of sp', 'mov r3, sp\n sw r2, [r3]', undefined],
  ['a move of sp', 'addi sp, sp, -4', undefined],
])('pop after push and %s', (_, between, value) => {
  const text = `li r1, 7\n li r2, 8\n push r1\n ${between}\n pop r2 ; here`;
  expect(factsAt(text, 'r2').after.value).toBe(value);
});

test.each([
  ['nothing', '', 0x5700_0000],
  ['a store elsewhere', 'sb r1, [r1+1]', 0x5700_0000],
  ['a store to it', 'sb r1, [r1]', undefined],
  ['a store to who knows where', 'hasinput r2\n sb r1, [r1+r2]', undefined],
  ['a read into it', 'li r2, 1\n read r2, r1, r2', undefined],
])('a load from a table after %s', (_, between, value) => {
  const text = `.data\n table: .byte 0x57, 0\n .text\n li r1, table\n ${between}\n lgf r2, [r1] ; here`;
  expect(factsAt(text, 'r2').after).toMatchObject({ kind: 'element', value });
});

test('after a line with an error nothing is known, and then facts build up again', () => {
  const text = `${PAPER} gfmu\n gfmul r4, r1, r2 ; here`;
  expect(factsAt(text, 'r1').before.value).toBeUndefined();
  expect(factsAt(text, 'r4').after.kind).toBe('product');
});

test('outside the code, and in an empty or binary file, all is unknown', () => {
  for (const text of ['', '\0', 'nop']) {
    expect(analyze(assembleText(text)).after(5, findRegister('r1')!).kind).toBe('unknown');
  }
});
