import { GenericGF } from '@zxing/library';
import { expect, test } from 'vitest';
import { Field, FieldError } from '../../../core/gf/field';
import { irreduciblePolynomials } from '../../../core/gf/polynomial';
import { seededRandom } from '../../support/random';
import { PRIMITIVE_COUNTS, referenceMultiply } from '../../support/reference-field';

const aes = new Field(0x11b);

test("FIPS-197's products and inverse", () => {
  expect([0x83, 0x13, 2, 4, 8, 0x10].map((b) => aes.multiply(0x57, b))).toEqual([
    0xc1, 0xfe, 0xae, 0x47, 0x8e, 0x07,
  ]);
  expect(aes.inverse(0x53)).toBe(0xca);
  expect([aes.generator, aes.isPrimitive]).toEqual([3, false]);
});

test.each([
  [0x13, GenericGF.AZTEC_PARAM],
  [0x43, GenericGF.AZTEC_DATA_6],
  [0x11d, GenericGF.QR_CODE_FIELD_256],
  [0x12d, GenericGF.DATA_MATRIX_FIELD_256],
  [0x409, GenericGF.AZTEC_DATA_10],
  [0x1069, GenericGF.AZTEC_DATA_12],
])('field %i has the powers, logarithms and inverses of ZXing', (polynomial, peer) => {
  const field = new Field(polynomial);
  const nonZero = Array.from({ length: peer.getSize() - 1 }, (_, index) => index + 1);
  expect(nonZero.map((e) => [field.alpha(e - 1), field.log(e), field.inverse(e)])).toEqual(
    nonZero.map((e) => [peer.exp(e - 1), peer.log(e), peer.inverse(e)]),
  );
});

test.each([0x7, 0xb, 0x1f, 0x49, 0x11b, 0x187, 0x1002b, 0x1100b])(
  'field %i keeps the laws of a field',
  (polynomial) => {
    const field = new Field(polynomial);
    const random = seededRandom(polynomial);
    for (let trial = 0; trial < 200; trial++) {
      const [a, b] = [random.below(field.size), 1 + random.below(field.size - 1)];
      const [m, n] = [random.below(1e6) - 5e5, random.below(1e6) - 5e5];
      expect(field.multiply(a, b)).toBe(referenceMultiply(a, b, polynomial));
      expect(referenceMultiply(field.divide(a, b), b, polynomial)).toBe(a);
      expect(field.multiply(field.power(b, m), field.power(b, n))).toBe(
        field.power(b, BigInt(m + n)),
      );
      expect(field.alpha(field.log(b))).toBe(b);
    }
  },
);

test.each([2, 3, 4, 6, 8, 9, 10, 12])(
  'degree %i has the published number of primitive polynomials',
  (degree) => {
    const primitive = irreduciblePolynomials(degree).filter((each) => new Field(each).isPrimitive);
    expect(primitive).toHaveLength(PRIMITIVE_COUNTS[degree]);
  },
);

test('the generator is the smallest element of full order', () => {
  for (const polynomial of irreduciblePolynomials(8)) {
    const order = (element: number) => {
      let count = 1;
      for (let power = element; power !== 1; count++)
        power = referenceMultiply(power, element, polynomial);
      return count;
    };
    let smallest = 2;
    while (order(smallest) < 255) smallest++;
    expect(new Field(polynomial).generator).toBe(smallest);
  }
});

test("registers hold the paper's example left-aligned", () => {
  const field = new Field(0b100_1001);
  expect([field.left(0b101100), field.left(0b011011), field.divisor]).toEqual([
    0xb000_0000, 0x6c00_0000, 0x2400_0000,
  ]);
});

test('zero has powers, but no inverse or logarithm', () => {
  expect([aes.power(0, 0), aes.power(0, 255), aes.power(0, 0n), aes.divide(0, 7)]).toEqual([
    1, 0, 1, 0,
  ]);
  expect(() => aes.divide(1, 0)).toThrow('division by zero');
  expect(() => aes.power(0, -255n)).toThrow('0 has no inverse');
  expect(() => aes.log(0)).toThrow('0 has no logarithm');
});

test('a field has the whole numbers under its size', () => {
  expect([0, 255, 256, -1, 1.5].map((value) => aes.has(value))).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
});

test.each([0, 3, -11, 11.5, NaN, 0x2_0009, 2 ** 32 + 11])(
  '%d is no polynomial of a field',
  (polynomial) => {
    expect(() => new Field(polynomial)).toThrow(FieldError);
  },
);

test('a reducible polynomial is refused with a factor', () => {
  expect(() => new Field(0b1_0101)).toThrow('x^4+x^2+1 (0x15) is reducible: x^2+x+1 divides it');
});
