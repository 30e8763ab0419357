import { describe, expect, test } from 'vitest';
import { irreduciblePolynomials } from '../../../core/gf/polynomial';
import { runText } from '../../support/programs';
import { IRREDUCIBLE_COUNTS, referenceMultiply } from '../../support/reference-field';

/** Writes each product three times: by the scalar pair, by lanes, and by multiply-and-add. */
const ALL_PAIRS = `
        .data
all:    .rept   256, e
        .byte   (e << (8 - DEGREE)) & 255
        .endr
row:    .space  6 * 256
        .text
main:   li      r1, DIVISOR
        rsplat  v1, r1
        li      r2, all
        li      r3, 1 << DEGREE
.a:     lgf     r4, [r2]+
        rsplat  v4, r4
        li      r5, all
        li      r6, row
        li      r7, COLUMNS
.b:     lgf     r8, [r5]+
        gfmul   r8, r4, r8
        gfnormi r8, r8, r1, J
        or      r10, r10, r8
        srli    r8, r8, 16
        sh      r8, [r6]+
        loop    r7, .b
        li      r5, all
        li      r7, COLUMNS / 16
.lanes: rlgf    v2, [r5]+
        rgfmul  v3, v4, v2
        rgfnorm v3, v3, v1, J
        rst     v3, [r6+2*COLUMNS]
        rgfmac  v3, v2, v4, v0
        rgfnorm v3, v3, v1, J
        rst     v3, [r6]+
        loop    r7, .lanes
        li      r6, row
        li      r7, 6 * COLUMNS
        write   r6, r7
        loop    r3, .a
`;

describe.each([
  ['flush', 2],
  ['padded', 1],
])('.product %s', (layout, jBelowDegree) => {
  test.each([2, 3, 4, 5, 6, 7, 8])(
    'multiplies every pair of every field of degree %i',
    (degree) => {
      const polynomials = irreduciblePolynomials(degree);
      expect(polynomials).toHaveLength(IRREDUCIBLE_COUNTS[degree]);
      const size = 1 << degree;
      const columns = Math.max(size, 16);
      for (const polynomial of polynomials) {
        const { output, cpu } = runText(`
        .product ${layout}
        .equ DEGREE, ${degree}
        .equ COLUMNS, ${columns}
        .equ DIVISOR, ${polynomial - size} << (32 - DEGREE)
        .equ J, ${degree - jBelowDegree}
        ${ALL_PAIRS}`);
        const expected = Buffer.alloc(size * columns * 6);
        for (let a = 0; a < size; a++) {
          for (let b = 0; b < columns; b++) {
            const lane = referenceMultiply(a, b % size, polynomial) << (16 - degree);
            for (const way of [0, 1, 2])
              expected.writeUint16BE(lane, 2 * ((3 * a + way) * columns + b));
          }
        }
        expect(expected.equals(output), `polynomial ${polynomial}`).toBe(true);
        expect(cpu.r[10] & 0xffff).toBe(0);
      }
    },
  );
});

test.each([
  ['flush', 0x7a80_0000, 4],
  ['padded', 0x3d40_0000, 5],
])("the paper's example under .product %s", (layout, product, j) => {
  const { cpu } = runText(`
        .product ${layout}
        li      r1, 0xb000_0000
        li      r2, 0x6c00_0000
        li      r3, 0x2400_0000
        gfmul   r4, r1, r2
        gfnormi r5, r4, r3, ${j}`);
  expect([cpu.r[4], cpu.r[5]]).toEqual([product, 0xa800_0000]);
});

test('gfnormi passes through each row of the division in section 3.1', () => {
  const steps = [0, 1, 2, 3, 4].map((j) => `gfnormi r${j + 3}, r1, r2, ${j}`);
  const { cpu } = runText(['li r1, 0x7a80_0000', 'li r2, 0x2400_0000', ...steps].join('\n'));
  expect([...cpu.r.subarray(3, 8)].map((value) => value >>> 16)).toEqual([
    0b1111_0101_0000_0000, 0b1100_1110_0000_0000, 0b1011_1000_0000_0000, 0b0101_0100_0000_0000,
    0b1010_1000_0000_0000,
  ]);
});
