import { expect, test } from 'vitest';
import {
  bitString,
  formatBinary,
  formatHex,
  formatPolynomial,
  superscript,
} from '../../../core/gf/notation';

test('a polynomial is written for source or for display', () => {
  expect([0, 1, 2, 0x11b, 0x8000_0001].map((each) => formatPolynomial(each))).toEqual([
    '0',
    '1',
    'x',
    'x^8+x^4+x^3+x+1',
    'x^31+1',
  ]);
  expect(formatPolynomial(0x1_1021, 'display')).toBe('x¹⁶+x¹²+x⁵+1');
  expect(superscript(1234567890)).toBe('¹²³⁴⁵⁶⁷⁸⁹⁰');
});

test('hex is unsigned, padded to the width and grouped from the right', () => {
  expect([
    formatHex(0),
    formatHex(0x1100b),
    formatHex(5, 6),
    formatHex(0x7a80, 32),
    formatHex(-1),
  ]).toEqual(['0x0', '0x1_100b', '0x05', '0x0000_7a80', '0xffff_ffff']);
});

test('binary shows the low bits', () => {
  expect([bitString(0b1101, 3), bitString(1, 4), bitString(-2, 32)]).toEqual([
    '101',
    '0001',
    `${'1'.repeat(31)}0`,
  ]);
  expect([formatBinary(0b101100, 6), formatBinary(0x7a, 8)]).toEqual(['0b10_1100', '0b0111_1010']);
});
