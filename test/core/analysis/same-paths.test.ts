import { expect, test } from 'vitest';
import { expectSameAfterEdit } from './edit';

const PROGRAM = `
        .field  dvb
        .product flush
        .data
first:  .gf     1, 2, 3, 4, 5, 6, 7, 8
        .gf     9, 10, 11, 12, 13, 14, 15, 16
        .text
start:  li      r1, first
        rlgf    v0, [r1]
main:   li      r1, first
        rlgf    v0, [r1]
        li      r2, left(3)
        li      r3, prime()
        gfmul   r4, r2, r2
        gfnormi r4, r4, r3, 6
        gfnormi r5, r4, r3, 1
        print   "{r4}"
        gfm
`;

test.each([
  ['a comment', 'r2, r2', 'r2, r2 ; a square'],
  ['a new blank line', '.text', '.text\n'],
  ['one more key on a half-typed line', 'gfm\n', 'gfmu\n'],
  ['a longer name', /first/g, 'coefficients'],
])('%s keeps the paths', (_, old, typed) => {
  expect(expectSameAfterEdit(PROGRAM, PROGRAM.replace(old, typed))).toBe(true);
});

test.each([
  ['an operand', 'r3, 6', 'r3, 7'],
  ['a mnemonic', 'gfmul ', 'xor '],
  ['the field', 'dvb', 'aes'],
  ['the product layout', 'flush', 'padded'],
  ['a byte of data', '7, 8', '7, 0'],
  ['a label inside a table', '        .gf     9', 'second: .gf 9'],
  ['the spelling of a constant', 'left(3)', '0x03000000'],
  ['a register in a message', '{r4}', '{r5}'],
  ['the entry', 'main:', 'next:'],
  ['a test', 'gfm\n', 'gfm\n.test "t"\n.endtest'],
])('a change of %s has them followed again', (_, old, typed) => {
  expect(expectSameAfterEdit(PROGRAM, PROGRAM.replace(old, typed))).toBe(false);
});
