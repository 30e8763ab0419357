import { MAX_MULTIPLY_DEGREE, reducingJ, type ProductLayout } from '../gf/datapath';
import type { Field } from '../gf/field';

export interface FieldFunction {
  /** `n` is any integer and `p` a polynomial. Every other parameter is a right-aligned element. */
  readonly parameters: readonly string[];
  /** In Markdown. */
  readonly summary: string;
  /** The widest field that it serves, if not all. */
  readonly maxDegree?: number;
  /** A huge exponent arrives as a small one of the same effect, and `p` as its terms. */
  readonly apply: (field: Field, args: number[], layout: () => ProductLayout) => number | bigint;
}

export const FUNCTIONS: ReadonlyMap<string, FieldFunction> = new Map(
  Object.entries<FieldFunction>({
    left: {
      parameters: ['e'],
      summary: 'The element `e` as a register holds it: `e << (32-K)`.',
      apply: (field, [e]) => field.left(e),
    },
    prime: {
      parameters: [],
      summary: "The field's polynomial as a register holds it: left-aligned, with no leading 1.",
      apply: (field) => field.divisor,
    },
    normj: {
      parameters: [],
      summary: 'The J that reduces one product, for this field (K ≤ 8) and product layout.',
      maxDegree: MAX_MULTIPLY_DEGREE,
      apply: (field, _args, layout) => reducingJ(field.degree, layout()),
    },
    alpha: {
      parameters: ['n'],
      summary: "α^n, where α is the field's smallest generator. `n` may be negative.",
      apply: (field, [n]) => field.alpha(n),
    },
    gflog: {
      parameters: ['e'],
      summary: 'The n with α^n = `e`. 0 has none.',
      apply: (field, [e]) => field.log(e),
    },
    gfmul: {
      parameters: ['a', 'b'],
      summary: 'The product of two elements, reduced.',
      apply: (field, [a, b]) => field.multiply(a, b),
    },
    gfdiv: {
      parameters: ['a', 'b'],
      summary: 'The quotient of two elements.',
      apply: (field, [a, b]) => field.divide(a, b),
    },
    gfinv: {
      parameters: ['a'],
      summary: 'The inverse of a non-zero element.',
      apply: (field, [a]) => field.inverse(a),
    },
    gfpow: {
      parameters: ['a', 'n'],
      summary: 'An element to a whole power, which may be negative.',
      apply: (field, [a, n]) => field.power(a, n),
    },
    gfscale: {
      parameters: ['e', 'p'],
      summary:
        'The element `e` times the polynomial `p`, whose byte i is the coefficient of x^i (K ≤ 8). `^` adds such polynomials, and `<< 8` multiplies by x.',
      maxDegree: MAX_MULTIPLY_DEGREE,
      apply: (field, [e, ...terms]) =>
        terms.reduce((sum, term) => (sum << 8n) | BigInt(field.multiply(e, term)), 0n),
    },
  }),
);
