import { expect, test } from 'vitest';
import {
  carrylessProduct,
  degreeOf,
  irreduciblePolynomials,
  remainderOf,
  smallestFactor,
} from '../../../core/gf/polynomial';
import { seededRandom } from '../../support/random';
import { IRREDUCIBLE_COUNTS } from '../../support/reference-field';

test('a degree is the highest power, and -1 for zero', () => {
  expect([0, 1, 2, 0x11d, 0x8000_0000].map(degreeOf)).toEqual([-1, 0, 1, 8, 31]);
});

test("FIPS-197 section 4.2's product and remainder", () => {
  expect(carrylessProduct(0x57, 0x83)).toBe(0b10_1011_0111_1001);
  expect(remainderOf(0b10_1011_0111_1001, 0x11b)).toBe(0xc1);
});

test('squaring spreads the bits, and a product that fills 32 bits stays unsigned', () => {
  expect(carrylessProduct(0xffff, 0xffff)).toBe(0x5555_5555);
  expect(carrylessProduct(0x1_0000, 0x8001)).toBe(0x8001_0000);
});

test('quotient × divisor + remainder leaves that remainder', () => {
  const random = seededRandom(1);
  for (let trial = 0; trial < 2000; trial++) {
    const divisor = 2 + random.below(0x1_fffe);
    const remainder = random.below(2 ** degreeOf(divisor));
    const dividend = (carrylessProduct(random.below(0x1_0000), divisor) ^ remainder) >>> 0;
    expect(remainderOf(dividend, divisor)).toBe(remainder);
  }
});

test('the smallest factor is found, also of a square', () => {
  expect(smallestFactor(0b1010)).toBe(0b10);
  expect(smallestFactor(0x1_1021)).toBe(0b11);
  expect(smallestFactor(carrylessProduct(0x11d, 0x11d))).toBe(0x11d);
  expect(smallestFactor(0x11b)).toBeUndefined();
});

test.each([2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12])(
  'degree %i has the published number of irreducible polynomials',
  (degree) => {
    expect(irreduciblePolynomials(degree)).toHaveLength(IRREDUCIBLE_COUNTS[degree]);
  },
);
