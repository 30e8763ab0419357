// The two GF operations on a 16-bit lane, which is also the upper half of a scalar register.
import { carrylessProduct } from './polynomial';

/** Where a product's highest coefficient lands: in the top bit, or under one leading zero. */
export type ProductLayout = 'flush' | 'padded';
export const PRODUCT_LAYOUTS: readonly ProductLayout[] = ['flush', 'padded'];

export const STAGE_COUNT = 8;
/** The multiplier reads 8 bits of each operand, so one instruction serves fields up to GF(2^8). */
export const MAX_MULTIPLY_DEGREE = 8;

export function productShift(layout: ProductLayout): number {
  return layout === 'flush' ? 1 : 0;
}

/** The J that reduces one product of GF(2^degree). */
export function reducingJ(degree: number, layout: ProductLayout): number {
  return degree - 1 - productShift(layout);
}

export function product(a: number, b: number, layout: ProductLayout): number {
  return carrylessProduct(a >>> 8, b >>> 8) << productShift(layout);
}

/** J+1 steps of long division. The divisor's leading 1 is implied. */
export function norm(dividend: number, divisor: number, j: number): number {
  let rest = dividend;
  for (let step = 0; step <= j; step++) rest = ((rest << 1) & 0xffff) ^ (divisor & -(rest >>> 15));
  return rest;
}

/** One xor-select stage: `after` is `before`, shifted left if `shifts`, xor `addend` if `xors`. */
export interface Stage {
  readonly before: number;
  readonly shifts: boolean;
  readonly xors: boolean;
  readonly after: number;
}

/** One operation's way through the 8 stages. All values have 16 bits. */
export interface DatapathTrace {
  readonly operation: 'multiply' | 'remainder';
  /** What a stage xors in: the second factor's top byte, or the divisor. */
  readonly addend: number;
  readonly stages: readonly Stage[];
  /** Whether the last stage's value is shifted once more, as a flush product is. */
  readonly finalShift: boolean;
  readonly result: number;
}

function runStages(
  start: number,
  addend: number,
  control: (index: number, value: number) => Pick<Stage, 'shifts' | 'xors'>,
): Stage[] {
  const stages: Stage[] = [];
  for (let index = 0, before = start; index < STAGE_COUNT; index++) {
    const { shifts, xors } = control(index, before);
    const after = ((shifts ? before << 1 : before) & 0xffff) ^ (xors ? addend : 0);
    stages.push({ before, shifts, xors, after });
    before = after;
  }
  return stages;
}

export function traceMultiply(a: number, b: number, layout: ProductLayout): DatapathTrace {
  const addend = b >>> 8;
  const stages = runStages(0, addend, (index) => ({
    shifts: true,
    xors: ((a >>> (15 - index)) & 1) === 1,
  }));
  const result = stages[STAGE_COUNT - 1].after << productShift(layout);
  return { operation: 'multiply', addend, stages, finalShift: layout === 'flush', result };
}

export function traceRemainder(dividend: number, divisor: number, j: number): DatapathTrace {
  const stages = runStages(dividend, divisor, (index, value) => ({
    shifts: index <= j,
    xors: index <= j && value >>> 15 === 1,
  }));
  const result = stages[STAGE_COUNT - 1].after;
  return { operation: 'remainder', addend: divisor, stages, finalShift: false, result };
}
