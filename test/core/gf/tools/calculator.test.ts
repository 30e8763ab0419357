import { expect, test } from 'vitest';
import { calculate } from '../../../../core/gf/tools/calculator';
import { Field, FieldError } from '../../../../core/gf/field';
import { seededRandom } from '../../../support/random';

// Its powers of 2 are 1, 2, 4, 3, 6, 7, 5.
const gf8 = new Field(11);

test.each([
  ['6+3', 5],
  ['6-3', 5],
  ['1+6*3', 0],
  ['(1+6)*3', 2],
  ['1/2/2', 7],
  ['--+3', 3],
  ['X^2 + x + 1', 7],
  ['x^3', 3],
  ['ALPHA^4', 6],
  ['α^-2', 7],
  ['alpha(2+3)', 7],
  ['0x6 × 0b0_11 − 1', 0],
  ['2^3^2', 4],
  ['(2^3)^2', 5],
  ['2^(3+3)', 5],
  ['2^3+3', 0],
  ['2^(3*3)', 4],
  ['2^(12/4-1)', 4],
  ['2^-1*2', 1],
  ['2^-2^2', 3],
  ['2^(-2)^2', 6],
  ['2^(-1)^-3', 5],
  ['0^0', 1],
  ['0^7', 0],
  ['2^9007199254740993', 7],
  ['2^2^4000', 4],
  ['2^1^2^4000', 2],
])('%s is %i in GF(8)', (expression, value) => {
  expect(calculate(expression, gf8).value).toBe(value);
});

test.each([
  ['1/(3+3)', 'division by zero (column 2)'],
  ['0^-1', '0 has no inverse'],
  ['2^(1/0)', 'division by zero'],
  ['2^0^-1', 'division by zero'],
  ['1 + 8', "'8' is outside GF(2^3), whose elements are 0 to 7 (column 5)"],
  ['0x1_0000_0001', 'is outside'],
  ['010', 'leading zero'],
  ['2^x', 'an exponent is an ordinary integer'],
  ['2^(1/2)', 'whole number'],
  ['2^2^-1', 'whole number'],
  ['2^9^9^9^9', '4096 bits at most'],
  ['2**3', "written with '^'"],
  ['x⁻¹', "write '^-1'"],
  ['(x+1)(x+1)', "expected an operator (+ - * / ^), but found '(' (column 6)"],
  ['1.5', "found '.'"],
  ['(1', "or ')', but found the end"],
  ['1+', "expected a number, x, alpha or '(', but found the end (column 3)"],
  ['', 'found the end'],
  ['y', "found 'y'"],
])('%j is refused', (expression, cause) => {
  expect(() => calculate(expression, gf8)).toThrow(cause);
});

test.each(['(', '-', '2^'])('100,000 of %j are refused', (opener) => {
  expect(() => calculate(`${opener.repeat(100_000)}1`, gf8)).toThrow('nested more than 200 deep');
});

test('a long sum is not a deep one', () => {
  expect(calculate(`${'3+'.repeat(50_000)}3`, gf8).value).toBe(3);
});

test('any run of tokens gives an element or a FieldError', () => {
  const random = seededRandom(4);
  const tokens = [...'0129x()()+-*/^^ ²$_😀', 'alpha', '0x', '99999'];
  for (let trial = 0; trial < 5000; trial++) {
    const text = Array.from({ length: 1 + random.below(8) }, () => random.pick(tokens)).join('');
    try {
      expect(gf8.has(calculate(text, gf8).value)).toBe(true);
    } catch (error) {
      expect(error, text).toBeInstanceOf(FieldError);
    }
  }
});
