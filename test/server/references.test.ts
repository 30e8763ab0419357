import { describe, expect, test } from 'vitest';
import { DocumentHighlightKind } from 'vscode-languageserver';
import { highlights } from '../../server/highlights';
import { references } from '../../server/references';
import { expectMarked, fixture } from './fixture';

const expectAll = (text: string, files?: Record<string, string>) =>
  expectMarked((context, position) => references(context, position, true), text, files);

describe('references', () => {
  test.each([
    ['a label', '«f»: call $0«f» ; f\nprint "f"\nj «f»'],
    ['one of two local labels', 'a:\n«.x»: j $0«.x»\nb:\n.x: j .x'],
    ["a macro's local label", '.macro m\n«.x»: j $0«.x»\n.endm\na: m\nm\n.x: j .x'],
    ['a local label as an argument', '.macro m to\n.x: j \\to\n.endm\na: m $0«.x»\n«.x»: nop'],
    ['a name that a macro defines', '.macro m n\n\\n: nop\n.endm\nm «f»\nj $0«f»'],
    ['every setting of a .set', '.set «n», 0\n.set «n», «n» + 1\nli r1, $0«n»'],
    ['one .reg of two', '.reg t, r1\nmov t, r0\n.reg «t», r2\nmov $0«t», «t»\nprint "{«t»}"'],
    [
      'both .reg, if a macro uses both',
      '.macro m\nmov «t», r0\n.endm\n.reg $0«t», r1\nm\n.reg «t», r2\nm',
    ],
    ['both branches of an .if', '.if 0\n.reg «t», r1\n.else\n.reg «t», r2\n.endif\nmov $0«t», r0'],
    ['a constant in both branches', '.if 1\n.equ «N», 1\n.else\n.equ «N», 2\n.endif\nli r1, $0«N»'],
    ['a use in a macro that nobody calls', '.equ $0«N», 1\n.macro m\nli r1, «N»\n.endm'],
    ['an argument that is never used', '.equ $0«N», 1\n.macro m a\n.endm\nm «N»'],
    ['a macro, not the label of its name', '.macro «m»\n.endm\nm: $0«m»\nj m'],
    ['a macro as an argument', '.macro $0«m»\n.endm\n.macro do op\n\\op\n.endm\ndo «m»'],
    ['a parameter', '.macro m $0«a»\nli r1, «\\a» + a\n.endm\n.macro n a\nli r1, \\a\n.endm'],
    ['a counter', '.rept 2, «i»\nrzero v«\\i»\nli r1, $0«i»\n.endr\n.rept 2, i\nli r1, i\n.endr'],
    ['main in any letter case', '«Main»: j $0«main»'],
    ['a constant x, not that of a polynomial', '.field x^3+x+1\n.equ $0«x», 1\nli r1, «x»'],
  ])('finds %s', (_, text) => expectAll(text));

  test('leaves the definition out if asked to', () => {
    expectMarked((context, position) => references(context, position, false), 'f: j $0«f»');
  });

  test('follows a name through a shared file into other programs, and no further', () => {
    expectAll('.equ $0«N», 1\n.include "lib.sbs"', {
      'lib.sbs': 'li r1, «N»',
      'other.sbs': '.equ «N», 2\n.include "lib.sbs"\n.include "more.sbs"',
      'more.sbs': 'li r2, «N»',
      'apart.sbs': '.equ N, 3\nli r1, N',
    });
  });

  test('keeps apart names that no shared line ties', () => {
    expectAll('.include "lib.sbs"\n$0«f»: j «f»', {
      'lib.sbs': 'nop',
      'other.sbs': '.include "lib.sbs"\nf: j f',
    });
  });

  test('reaches the tests of an included file', () => {
    expectAll('.include "lib.sbs"\nmain: call $0«f»', {
      'lib.sbs': '«f»: ret\n.test "t"\ncall «f»\n.endtest',
    });
  });
});

describe('highlights', () => {
  test('stay in the file', () => {
    expectMarked(highlights, '.include "a.sbs"\ncall $0«f»\nj «f»', { 'a.sbs': 'f: ret' });
  });

  test('show a register under all its names, and where it is written', () => {
    const text = '.reg «top», «sp»\nmov $0«r15», r1\nadd r1, «top», «%R15»';
    expectMarked(highlights, text);
    const { context, position } = fixture(text);
    const writes = highlights(context, position).filter(
      ({ kind }) => kind === DocumentHighlightKind.Write,
    );
    expect(writes.map(({ range }) => range.start)).toEqual([{ line: 1, character: 4 }]);
  });
});
