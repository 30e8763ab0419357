// The one picture of bits. Hovers, the Variables pane, the inspector and the CLI only render it.
import { MAX_MULTIPLY_DEGREE, productShift, type ProductLayout } from './datapath';
import type { Field } from './field';
import { bitString, formatHex, formatPolynomial, superscript } from './notation';
import { degreeOf, remainderOf } from './polynomial';

export type ValueKind = 'unknown' | 'integer' | 'element' | 'product' | 'divisor';

export interface BitContext {
  /** Without a field, polynomials are shown as in a field of degree 8. */
  readonly field?: Field;
  readonly productLayout?: ProductLayout;
  /** The division steps that a product has been through already. */
  readonly stepsDone?: number;
}

export interface BitCell {
  readonly bit: 0 | 1;
  /** The bit's number in the register; 0 is the least significant. */
  readonly position: number;
  /** The power of x that it stands for, if the value is a polynomial and uses this bit. */
  readonly power?: number;
  readonly used: boolean;
}

export interface BitLayout {
  readonly kind: ValueKind;
  /** Most significant first. */
  readonly cells: readonly BitCell[];
  /** The used cells as digits. */
  readonly usedBits: string;
  /** Whether a bit is set that the value does not use. */
  readonly hasStrayBits: boolean;
  /** The whole register. */
  readonly hex: string;
  /** The power of a divisor's leading 1, which no cell holds. */
  readonly impliedPower?: number;
  /** The used bits as a right-aligned number, with a divisor's leading 1. */
  readonly coefficients?: number;
  readonly polynomial?: string;
  /** The field element that the value is, or that a product reduces to. */
  readonly element?: number;
  /** That element as a power of the generator; 0 has none. */
  readonly alpha?: string;
}

/** How many bits at the top a polynomial skips, and how many it then uses. */
type Extent = [skipped: number, count: number];

export function isPolynomialKind(kind: ValueKind): boolean {
  return kind !== 'unknown' && kind !== 'integer';
}

function polynomialExtent(kind: ValueKind, context: BitContext): Extent {
  const degree = context.field?.degree ?? MAX_MULTIPLY_DEGREE;
  if (kind !== 'product') return [0, degree];
  const stepsDone = context.stepsDone ?? 0;
  const padding = 1 - productShift(context.productLayout ?? 'flush');
  const end = Math.max(degree, Math.min(16, padding + 2 * degree - 1) - stepsDone);
  const skipped = Math.max(0, padding - stepsDone);
  return [skipped, end - skipped];
}

export function formatAlphaPower(element: number, field: Field): string | undefined {
  return element === 0 ? undefined : `α${superscript(field.log(element))}`;
}

/** Lays out `value`, which is `width` bits wide. Polynomials are left-aligned in that width. */
export function bitLayout(
  value: number,
  width: number,
  kind: ValueKind,
  context: BitContext = {},
): BitLayout {
  const extent: Extent = isPolynomialKind(kind) ? polynomialExtent(kind, context) : [0, width];
  return layOut(value, width, kind, extent, context.field);
}

/** A number as expressions take it: a right-aligned polynomial, in as many bytes as it needs. */
export function numberLayout(value: number, field?: Field): BitLayout {
  const inField = field?.has(value) ? field : undefined;
  const count = inField?.degree ?? Math.max(1, degreeOf(value) + 1);
  const width = 8 * Math.ceil(count / 8);
  return layOut(value, width, 'element', [width - count, count], inField);
}

function layOut(
  value: number,
  width: number,
  kind: ValueKind,
  [skipped, count]: Extent,
  field: Field | undefined,
): BitLayout {
  const isPolynomial = isPolynomialKind(kind);
  const digits = bitString(value, width);
  const cells = [...digits].map((digit, index): BitCell => {
    const used = index >= skipped && index < skipped + count;
    const power = used && isPolynomial ? skipped + count - 1 - index : undefined;
    return { bit: digit === '1' ? 1 : 0, position: width - 1 - index, power, used };
  });
  const plain = {
    kind,
    cells,
    usedBits: digits.slice(skipped, skipped + count),
    hasStrayBits: cells.some((cell) => !cell.used && cell.bit === 1),
    hex: formatHex(parseInt(digits, 2), width),
  };
  if (!isPolynomial) return plain;

  const impliedPower = kind === 'divisor' ? count : undefined;
  const coefficients = parseInt(
    (kind === 'divisor' ? '1' : '') + plain.usedBits.padEnd(count, '0'),
    2,
  );
  const polynomial = formatPolynomial(coefficients, 'display');
  if (!field || kind === 'divisor') return { ...plain, impliedPower, coefficients, polynomial };
  const element = remainderOf(coefficients, field.polynomial);
  return { ...plain, coefficients, polynomial, element, alpha: formatAlphaPower(element, field) };
}
