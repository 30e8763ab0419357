import { expect, test } from 'vitest';
import { FieldError } from '../../../core/gf/field';
import { parseFieldPolynomial } from '../../../core/gf/field-text';

test.each([
  ['11', 11],
  ['0x11d', 285],
  ['0X1_1D', 285],
  ['0b1011', 11],
  ['x^8+x^4+x^3+x^2+1', 285],
  [' X ^ 3\u00a0+ X + 1 ', 11],
  ['1+x+x^3', 11],
  ['x^3+x^1+x^0', 11],
  ['x^16+x^12+x^3+x+1', 0x1100b],
  ['DVB', 0x11d],
  ['DataMatrix', 0x12d],
  ['x^2+1', 5],
])('%j is the polynomial %i', (text, polynomial) => {
  expect(parseFieldPolynomial(text)).toBe(polynomial);
});

test.each([
  ['x^3+x+x+1', "the term 'x' is repeated"],
  ['x^3+1+x^0', "'x^0' is repeated"],
  ['013', 'leading zero'],
  ['x^03+x+1', 'leading zero'],
  ['x¹⁶+x³+1', "'¹⁶' is a superscript: write '^16'"],
  ['x8+x4+1', "write 'x^8'"],
  ['x^17+1', "'x^17' is too high"],
  ['x^35+x+1', 'too high'],
  [`x^${'9'.repeat(400)}`, 'too high'],
  ['0x1_0000_011d', 'too large'],
  ['x^3+x+', 'a term is missing'],
  ['x^3−x−1', 'has a minus'],
  ['x^1 2+1', 'is not a term'],
  ['2x+1', "'2x' is not a term"],
  ['11d', "write '0x11d'"],
  ['11Dh', "write '0x11D'"],
  ['0b12', 'is not a number'],
  ['constructor', 'or a name (dvb, qr, aes, ccsds, datamatrix)'],
  ['', 'is not a field'],
])('%j is refused', (text, cause) => {
  expect(() => parseFieldPolynomial(text)).toThrow(FieldError);
  expect(() => parseFieldPolynomial(text)).toThrow(cause);
});
