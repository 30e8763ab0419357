import { expect, test } from 'vitest';
import { DIRECTIVES } from '../../../core/assembler/directives';
import { FUNCTIONS } from '../../../core/assembler/functions';
import { hoverAt, linesAt } from './support';

// In the field 0x11d, α²⁵ = 3 and α⁸ = 0x1d: the QR code standard tabulates both.
test.each([
  ['a number', '.field qr\nli r1, $03', 'x+1 = `0x3` = α²⁵'],
  ['a constant', '.field qr\n.equ A, 0x1d\nli r1, left($0A)', 'x⁴+x³+x²+1 = `0x1d` = α⁸'],
  ['a left-aligned number', '.field qr\nli r1, $00x0300_0000', 'x+1 = `0x3` = α²⁵'],
  ['a register', '.field qr\nli r1, left(3)\ngfmul r2, $0r1, r1', 'x+1 = `0x3` = α²⁵'],
  [
    'a product',
    '.field qr\nli r1, left(16)\ngfmul $0r2, r1, r1',
    'x⁸ = `0x100`, which reduces to `0x1d` = α⁸',
  ],
  ['a function', '.field qr\nli r1, left($0alpha(20 + (5)))', 'x+1 = `0x3` = α²⁵'],
  ['a character', "li r1, $0'G'", '= 71 = 0x47'],
  ['a J', 'gfnormi r1, r1, r2, $06', /J = 6.*7 division steps$/],
  ['a number outside the field', '.field 11\nli r1, $0300', /x⁸\+x⁵\+x³\+x² = `0x12c`$/],
  ['a negative constant', '.equ $0A, -2', '11111111 11111110'],
  ['a huge constant', '.equ $0A, 1 << 100', /a number of 31 digits$/],
  ['a name that is set again', '.set A, 1\n.set A, A + 1\nli r1, $0A', '= 2 = 0x2'],
  ['a counter', '.rept 2, i\nli r1, $0i\n.endr', 'counts the rounds'],
  [
    'a name in a message',
    '.reg n, r4 ; the count\nli n, 3\nprint "{$0n}"',
    /n = r4[^]*the count[^]*0003 = 3/,
  ],
])('%s shows its value', (_, source, expected) => {
  expect(hoverAt(source)).toMatch(expected);
});

test('a divisor shows its implied leading 1', () => {
  for (const source of ['li r1, $0prime()', 'li r1, $00x2400_0000', 'li $0r1, prime()']) {
    expect(linesAt(`.field x^6+x^3+1\n${source}\ngfnormi r2, r3, r1, 4`)).toContainEqual(
      expect.stringMatching(/\(1\) 0 0 1 0 0 1 ·.*x⁶\+x³\+1$/),
    );
  }
});

test("an element with the divisor's bits shows as what it is used for", () => {
  expect(hoverAt('.field qr\nli r1, $00x1d00_0000\ngfmul r2, r1, r1')).toContain('`0x1d` = α⁸');
});

test('a name that a loop sets says which value it shows', () => {
  expect(hoverAt('.set A, 1\n.rept 2\nli r1, $0A\n.set A, 2\n.endr')).toContain(
    '0x1 in the first expansion',
  );
});

test('a destination shows its new value, and a source its old one', () => {
  expect(hoverAt('li r1, 5\naddi $0r1, r1, 1')).toMatch(/after this line[^]* = 6/);
  expect(hoverAt('li r1, 5\naddi r1, $0r1, 1')).toMatch(/before this line[^]* = 5/);
});

test.each([
  ['$0.field dvb', /degree 8[^]*\*\*Primitive.*`0x2`[^]*`0x1d00_0000`[^]*J = 6/],
  ['.field $0aes\nnop', /Not primitive.*x\+1 = `0x3`[^]*`0x1b00_0000`/],
  ['.product padded\n.field x^$06+x^3+1', /degree 6[^]*`0x2400_0000`[^]*J = 5/],
  ['$0.field 0x1100b', /degree 16[^]*No J/],
  ['.field dvb\n$0.field 0x11c', 'must be irreducible'],
])('%j describes the field', (source, expected) => {
  expect(hoverAt(source)).toMatch(expected);
});

test('a label shows its comment, address and size', () => {
  const data = '.data\n.space 4\n; One packet\npacket: .space 204\n.text\nli r1, $0packet';
  expect(hoverAt(data)).toMatch(/data at `0x1004` · 204 bytes\n\nOne packet/);
  const code = 'main: call $0work\nhalt\nwork: nop ; Works\n.more: nop\nret\nrest: ret';
  expect(hoverAt(code)).toMatch(/instruction 2 · 3 instructions\n\nWorks/);
  expect(hoverAt('a: nop\n.x: nop\nb: j $0.x\n.x: ret')).toMatch(
    /b\.x:.*instruction 3 · 1 instruction$/,
  );
});

const MACROS = `.macro load a, at
lb \\a, [r2+\\at]
.endm
; Loads twice
.macro twice a
.rept 2, i
load \\a, 4*i
.endr
.endm
`;

test('a macro call shows its comment and its expansion', () => {
  expect(linesAt(`${MACROS}$0twice r7`)).toEqual([
    '**`.macro twice a`**\u2002expands to 2 instructions',
    '',
    'Loads twice',
    '',
    '```sbs',
    'lb r7, [r2+4*0]',
    'lb r7, [r2+4*1]',
    '```',
  ]);
});

test("a macro's definition shows its body, and a parameter its arguments", () => {
  expect(hoverAt(MACROS.replace('.macro twice', '.macro $0twice'))).toContain('.rept 2, i');
  expect(linesAt('.macro m a\nmov $0\\a, r0\n.endm\nm r1\nm r2').slice(-3, -1)).toEqual([
    'r1',
    'r2',
  ]);
});

test('a call whose value differs between expansions shows none', () => {
  const source = '.field qr\n.set A, 1\n.rept 2\nli r1, $0left(A)\n.set A, 2\n.endr';
  expect(hoverAt(source)).not.toContain('0x');
});

test('every directive and function has its manual text', () => {
  for (const [name, { summary }] of DIRECTIVES) expect(hoverAt(`$0${name}`)).toContain(summary);
  for (const [name, { summary }] of FUNCTIONS)
    expect(hoverAt(`li r1, $0${name}(`)).toContain(summary);
});

test.each([
  '; a $0comment',
  'li r1, $0missing',
  '$0nonsense r1',
  'li r1, $0010',
  '.ascii "$0text"',
  '$0',
])('%j has no hover', (source) => expect(hoverAt(source)).toBeUndefined());
