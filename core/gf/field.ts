import { formatHex, formatPolynomial } from './notation';
import { carrylessProduct, degreeOf, remainderOf, smallestFactor } from './polynomial';

export const MIN_DEGREE = 2;
export const MAX_DEGREE = 16;

export const NAMED_FIELDS: ReadonlyMap<string, number> = new Map([
  ['dvb', 0x11d],
  ['qr', 0x11d],
  ['aes', 0x11b],
  ['ccsds', 0x187],
  ['datamatrix', 0x12d],
]);

/** A polynomial that makes no field, or an operation that has no answer in one. */
export class FieldError extends Error {}

/** Why `polynomial` makes no field here, or `undefined` if it makes one. */
export function fieldProblem(polynomial: number): string | undefined {
  const inRange = polynomial >= 2 ** MIN_DEGREE && polynomial < 2 ** (MAX_DEGREE + 1);
  if (!Number.isInteger(polynomial) || !inRange) {
    return `a field's polynomial has degree ${MIN_DEGREE} to ${MAX_DEGREE}, with its leading 1, as in 0x11d`;
  }
  const factor = smallestFactor(polynomial);
  if (factor === undefined) return undefined;
  return `${formatPolynomial(polynomial)} (${formatHex(polynomial)}) is reducible: ${formatPolynomial(factor)} divides it`;
}

function primeFactors(value: number): number[] {
  const factors: number[] = [];
  let rest = value;
  for (let factor = 2; factor * factor <= rest; factor++) {
    if (rest % factor === 0) factors.push(factor);
    while (rest % factor === 0) rest /= factor;
  }
  return rest > 1 ? [...factors, rest] : factors;
}

interface Tables {
  readonly powers: Uint16Array;
  readonly logarithms: Uint16Array;
}

/** GF(2^K), on right-aligned elements. */
export class Field {
  /** K. */
  readonly degree: number;
  /** The number of elements, 2^K. */
  readonly size: number;
  /** α: the smallest element whose powers are all the non-zero elements. */
  readonly generator: number;
  private tables?: Tables;

  /** @throws FieldError unless `polynomial` is irreducible, of degree 2 to 16. */
  constructor(readonly polynomial: number) {
    const problem = fieldProblem(polynomial);
    if (problem !== undefined) throw new FieldError(problem);
    this.degree = degreeOf(polynomial);
    this.size = 1 << this.degree;
    this.generator = this.findGenerator();
  }

  /** Whether x itself generates the field. */
  get isPrimitive(): boolean {
    return this.generator === 2;
  }

  /** The polynomial as a register holds it: left-aligned, without its leading 1. */
  get divisor(): number {
    return this.left(this.polynomial ^ this.size);
  }

  /** `GF(2^8)`. */
  get name(): string {
    return `GF(2^${this.degree})`;
  }

  has(value: number): boolean {
    return Number.isInteger(value) && value >= 0 && value < this.size;
  }

  /** An element as a 32-bit register holds it. */
  left(element: number): number {
    return (element << (32 - this.degree)) >>> 0;
  }

  multiply(a: number, b: number): number {
    return remainderOf(carrylessProduct(a, b), this.polynomial);
  }

  divide(a: number, b: number): number {
    if (b === 0) throw new FieldError('division by zero');
    return this.multiply(a, this.inverse(b));
  }

  inverse(a: number): number {
    return this.power(a, -1);
  }

  /** Any whole exponent, negative too; 0^0 is 1. */
  power(base: number, exponent: number | bigint): number {
    if (base === 0) {
      if (exponent < 0) throw new FieldError('division by zero: 0 has no inverse');
      return exponent > 0 ? 0 : 1;
    }
    return this.alpha(this.log(base) * this.reduce(exponent));
  }

  alpha(exponent: number | bigint): number {
    return this.tabulated().powers[this.reduce(exponent)];
  }

  /** The n in 0…2^K−2 with α^n = `element`. */
  log(element: number): number {
    if (element === 0) throw new FieldError('0 has no logarithm');
    return this.tabulated().logarithms[element];
  }

  /** Into 0…2^K−2, since α^(2^K−1) is 1. */
  private reduce(exponent: number | bigint): number {
    const order = this.size - 1;
    const rest = typeof exponent === 'bigint' ? Number(exponent % BigInt(order)) : exponent % order;
    return (rest + order) % order;
  }

  private tabulated(): Tables {
    if (this.tables) return this.tables;
    const powers = new Uint16Array(this.size - 1);
    const logarithms = new Uint16Array(this.size);
    for (let exponent = 0, element = 1; exponent < powers.length; exponent++) {
      powers[exponent] = element;
      logarithms[element] = exponent;
      element = this.multiply(this.generator, element);
    }
    return (this.tables = { powers, logarithms });
  }

  /** By squaring, for use before there is a generator to make tables from. */
  private plainPower(base: number, exponent: number): number {
    let result = 1;
    for (let rest = exponent, square = base; rest > 0; rest >>= 1) {
      if (rest & 1) result = this.multiply(result, square);
      square = this.multiply(square, square);
    }
    return result;
  }

  private findGenerator(): number {
    const order = this.size - 1;
    const subgroupOrders = primeFactors(order).map((factor) => order / factor);
    let candidate = 2;
    while (subgroupOrders.some((smaller) => this.plainPower(candidate, smaller) === 1)) candidate++;
    return candidate;
  }
}
