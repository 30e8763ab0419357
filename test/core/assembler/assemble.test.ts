import { describe, expect, test } from 'vitest';
import { describeUnusedDefine, parseDefineValue } from '../../../core/assembler/defines';
import { formatDiagnostic } from '../../../core/assembler/report';
import { assembleText, programOf, runText } from '../../support/programs';

test('an error names the macros, repeats and includes that led to it', () => {
  const files = {
    'lib/part.sbs': '.macro put n\n  addi r1, r1, 1000 * \\n\n.endm\n.rept 4, i\n put i\n.endr',
  };
  const [error, ...others] = assembleText('nop\n.include "lib/part.sbs"', { files }).diagnostics;
  expect(others).toEqual([]);
  expect(formatDiagnostic(error).split('\n')).toEqual([
    'lib/part.sbs:2:16: error: imm of addi takes -2048…2047, not 3000 [out-of-range]',
    "  lib/part.sbs:5:2: note: in the macro 'put', called here",
    '  lib/part.sbs:4:1: note: in round 3 of this .rept',
    '  main.sbs:2:1: note: included from here',
  ]);
});

test('a bad line spoils that line alone, and the labels after it keep their values', () => {
  const { program, diagnostics } = assembleText('j end\nbogus r1, r2\nli r1, nothing\nend: nop');
  expect(diagnostics.map(({ span }) => span.line)).toEqual([1, 2]);
  expect(program.instructions[0].args).toEqual([3]);
});

test('a missing include gives one error, not one for each name that it held', () => {
  const { diagnostics } = assembleText(
    '.include "gone.sbs"\ncall helper\nli count, SIZE\nsome_macro 1',
  );
  expect(diagnostics.map(({ code }) => code)).toEqual(['unreadable-file']);
});

test('tests lie past the end of the program, wherever they are written', () => {
  const text = '.test "t"\nli r1, 1\n.endtest\nstart: li r2, start';
  expect(programOf(text).tests).toMatchObject([{ name: 't', entry: 2, end: 3 }]);
  expect([...runText(text).cpu.r.subarray(1, 3)]).toEqual([0, 0]);
});

test("an included file's tests are not the program's", () => {
  const files = { 'a.sbs': '.test "inner"\nnop\n.endtest' };
  expect(programOf('.include "a.sbs"', { files }).tests).toEqual([]);
});

test.each([
  ['halt #1', 'halt 1'],
  ['li r1, 0FFh', 'li r1, 0xFF'],
  ['lw r1, 4(r2)', 'lw r1, [r2+4]'],
  ['li r1, −1', 'li r1, -1'],
  ['start nop', 'start: nop'],
  ['rgfmak v0, v1, v2, v3', 'rgfmac v0, v1, v2, v3'],
  ['.field 0x11c', '.field 0x11d'],
])('the first fix for %s gives %s', (text, fixed) => {
  const [{ span, text: replacement }] = assembleText(text).diagnostics[0].fixes[0].edits;
  expect(text.slice(0, span.start) + replacement + text.slice(span.end)).toBe(fixed);
});

describe('defines', () => {
  const text = '.param COUNT, 1\n.equ FIXED, 2\n.rept COUNT\naddi r1, r1, FIXED\n.endr';

  test('override a .param, and nothing else', () => {
    expect(runText(text, { defines: { COUNT: 5n, FIXED: 9n } }).cpu.r[1]).toBe(10);
  });

  test('that name no .param are told of', () => {
    const assembly = assembleText(text, { defines: { COUNTS: 5n } });
    expect(assembly.unusedDefines).toEqual(['COUNTS']);
    expect(describeUnusedDefine('COUNTS', assembly)).toContain("did you mean 'COUNT'?");
  });

  test('take expressions and fields', () => {
    expect(['-3', '0x1_0', '1<<4|1', 'x^3+x+1', 'AES'].map(parseDefineValue)).toEqual([
      -3n,
      16n,
      17n,
      11n,
      0x11bn,
    ]);
  });

  test.each(['', '010', 'many', '1 ; 2', '1.5'])('refuse %j', (value) => {
    expect(() => parseDefineValue(value)).toThrow();
  });
});
