import { expect, test } from 'vitest';
import { bitLayout } from '../../../core/gf/bit-layout';
import { norm, product, PRODUCT_LAYOUTS, reducingJ } from '../../../core/gf/datapath';
import { Field } from '../../../core/gf/field';
import { seededRandom } from '../../support/random';
import { referenceMultiply } from '../../support/reference-field';

const field = new Field(0b100_1001);

test("an element of the paper's Table 1 uses the top 6 bits", () => {
  const layout = bitLayout(0xb000_0000, 32, 'element', { field });
  expect(layout).toMatchObject({
    usedBits: '101100',
    polynomial: 'x⁵+x³+x²',
    element: 0b101100,
    hex: '0xb000_0000',
    hasStrayBits: false,
  });
  expect([layout.cells[0], layout.cells[5], layout.cells[6]]).toEqual([
    { bit: 1, position: 31, power: 5, used: true },
    { bit: 0, position: 26, power: 0, used: true },
    { bit: 0, position: 25, used: false },
  ]);
});

test.each([
  ['flush', 0x7a80_0000],
  ['padded', 0x3d40_0000],
] as const)('its %s product has 11 bits, and reduces to 101010', (productLayout, value) => {
  expect(bitLayout(value, 32, 'product', { field, productLayout })).toMatchObject({
    usedBits: '01111010100',
    element: 0b101010,
    hasStrayBits: false,
  });
});

test('its divisor has an implied leading 1, and is no element', () => {
  const layout = bitLayout(0x2400_0000, 32, 'divisor', { field });
  expect(layout).toMatchObject({ usedBits: '001001', impliedPower: 6, polynomial: 'x⁶+x³+1' });
  expect(layout.element).toBeUndefined();
});

test.each(PRODUCT_LAYOUTS)(
  'a %s product stands for one element after any number of steps',
  (productLayout) => {
    const random = seededRandom(3);
    for (const each of [0x7, 0xb, 0x49, 0x11d].map((polynomial) => new Field(polynomial))) {
      for (let trial = 0; trial < 30; trial++) {
        const [a, b] = [random.below(each.size), random.below(each.size)];
        const whole = product(each.left(a) >>> 16, each.left(b) >>> 16, productLayout);
        for (
          let stepsDone = 0;
          stepsDone <= reducingJ(each.degree, productLayout) + 1;
          stepsDone++
        ) {
          const value = norm(whole, each.divisor >>> 16, stepsDone - 1);
          const layout = bitLayout(value, 16, 'product', { field: each, productLayout, stepsDone });
          expect([layout.element, layout.hasStrayBits]).toEqual([
            referenceMultiply(a, b, each.polynomial),
            false,
          ]);
        }
      }
    }
  },
);

test('a right-aligned element shows as stray bits', () => {
  expect(bitLayout(0b101100, 32, 'element', { field })).toMatchObject({
    element: 0,
    alpha: undefined,
    hasStrayBits: true,
  });
});

test('an element has its power of α in a byte, a lane and a register', () => {
  for (const width of [8, 16, 32]) {
    expect(
      bitLayout(0x1d * 2 ** (width - 8), width, 'element', { field: new Field(0x11d) }).alpha,
    ).toBe('α⁸');
  }
});

test('with no field, a polynomial has 8 bits and is no element', () => {
  const layout = bitLayout(0x8300, 16, 'element');
  expect([layout.polynomial, layout.element]).toEqual(['x⁷+x+1', undefined]);
});

test('an integer uses every bit, and is no polynomial', () => {
  const layout = bitLayout(-1, 16, 'integer', { field });
  expect([layout.hex, layout.usedBits, layout.polynomial]).toEqual([
    '0xffff',
    '1'.repeat(16),
    undefined,
  ]);
});
