import { describe, expect, test } from 'vitest';
import {
  norm,
  product,
  PRODUCT_LAYOUTS,
  reducingJ,
  traceMultiply,
  traceRemainder,
  type ProductLayout,
} from '../../../core/gf/datapath';
import { seededRandom } from '../../support/random';
import { referenceMultiply } from '../../support/reference-field';

describe("the paper's traces", () => {
  test('section 3.1 divides 011.1101.0100 by 100.1001 in 5 steps', () => {
    const { stages, result } = traceRemainder(0b0111_1010_1000_0000, 0x2400, 4);
    expect(stages.slice(0, 5).map(({ before, xors }) => [before, xors])).toEqual([
      [0b0111_1010_1000_0000, false],
      [0b1111_0101_0000_0000, true],
      [0b1100_1110_0000_0000, true],
      [0b1011_1000_0000_0000, true],
      [0b0101_0100_0000_0000, false],
    ]);
    expect(result).toBe(0b1010_1000_0000_0000);
    expect(stages.slice(5)).toEqual(
      Array(3).fill({ before: result, shifts: false, xors: false, after: result }),
    );
  });

  test('section 3.2 multiplies 101100 by 011011', () => {
    const { stages, result, addend } = traceMultiply(0xb000, 0x6c00, 'flush');
    // The paper shows 6 steps, where the datapath has 8, so its addend starts 2 bits further left;
    // and it shifts after each xor, where a stage shifts before it.
    expect(addend << 2).toBe(0b0000_0001_1011_0000);
    expect(stages.slice(0, 6).map(({ xors, after }) => [xors, after << 3])).toEqual([
      [true, 0b0000_0011_0110_0000],
      [false, 0b0000_0110_1100_0000],
      [true, 0b0000_1110_1110_0000],
      [true, 0b0001_1110_1010_0000],
      [false, 0b0011_1101_0100_0000],
      [false, 0b0111_1010_1000_0000],
    ]);
    expect(result).toBe(0b0111_1010_1000_0000);
  });
});

function rightProducts(polynomial: number, degree: number, layout: ProductLayout, j: number) {
  const lane = (value: number) => (value << (16 - degree)) & 0xffff;
  let right = 0;
  for (let a = 0; a < 1 << degree; a++) {
    for (let b = 0; b < 1 << degree; b++) {
      const reduced = norm(product(lane(a), lane(b), layout), lane(polynomial), j);
      if (reduced === lane(referenceMultiply(a, b, polynomial))) right++;
    }
  }
  return right;
}

describe.each(PRODUCT_LAYOUTS)('the %s layout', (layout) => {
  test.each([
    [2, 0x7],
    [3, 0xb],
    [4, 0x13],
    [5, 0x25],
    [6, 0x49],
    [7, 0x89],
    [8, 0x11d],
  ])('multiplies all pairs of GF(2^%i)', (degree, polynomial) => {
    expect(rightProducts(polynomial, degree, layout, reducingJ(degree, layout))).toBe(4 ** degree);
  });

  test('traces are chains of 8 stages that end in the product and the remainder', () => {
    const random = seededRandom(2);
    for (let trial = 0; trial < 300; trial++) {
      const [a, b, j] = [random.below(0x1_0000), random.below(0x1_0000), random.below(8)];
      const [multiply, remainder] = [traceMultiply(a, b, layout), traceRemainder(a, b, j)];
      expect([multiply.result, remainder.result]).toEqual([product(a, b, layout), norm(a, b, j)]);
      for (const { stages, finalShift, result } of [multiply, remainder]) {
        expect(stages.slice(1).map(({ before }) => before)).toEqual(
          stages.slice(0, 7).map(({ after }) => after),
        );
        expect(stages[7].after << Number(finalShift)).toBe(result);
      }
    }
  });
});

test("a flush product with the padded layout's J is right only where a factor is 0", () => {
  expect(rightProducts(0x11d, 8, 'flush', 7)).toBe(511);
});

test('J = 7 is one byte of CRC-16/CCITT-FALSE', () => {
  const crc = Buffer.from('123456789').reduce(
    (sum, byte) => norm(sum ^ (byte << 8), 0x1021, 7),
    0xffff,
  );
  expect(crc).toBe(0x29b1);
});
