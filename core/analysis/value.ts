// What is known of one register at one place, and how two such things combine where paths meet.
import type { ValueKind } from '../gf/bit-layout';
import type { Field } from '../gf/field';

/** A scalar's word, or a vector's lanes. */
export type Constant = number | readonly number[];

export const Trait = {
  /** The 0 that the machine starts with. */
  unwritten: 1,
  /** A small number, or a loaded byte, that was never moved to the top of its register. */
  rightAligned: 2,
  /** The remainder of a product, or a sum of such, that nothing has read yet. */
  freshRemainder: 4,
  /** Comes from a slip that has its own warning, so what follows from it gets none. */
  spoiled: 8,
  /** Other instructions besides `origin` may have made it. */
  severalOrigins: 16,
} as const;

export const NO_ORIGIN = -1;

export interface Value {
  readonly kind: ValueKind;
  readonly constant: Constant | undefined;
  /** For a product: the division steps that it has been through. */
  readonly steps: number;
  /** The field in which it was made. */
  readonly field: Field | undefined;
  /** The instruction that made it. Copies keep it. */
  readonly origin: number;
  readonly traits: number;
}

export function makeValue(
  kind: ValueKind,
  origin: number,
  constant?: Constant,
  field?: Field,
  traits = 0,
  steps = 0,
): Value {
  return { kind, constant, steps, field, origin, traits };
}

export const UNKNOWN = makeValue('unknown', NO_ORIGIN);
export const INTEGER = makeValue('integer', NO_ORIGIN);

export function has(value: Value, trait: number): boolean {
  return (value.traits & trait) !== 0;
}

export function withTraits(value: Value, traits: number): Value {
  const { kind, origin, constant, field, steps } = value;
  return traits === value.traits ? value : makeValue(kind, origin, constant, field, traits, steps);
}

export function withConstant(value: Value, constant: Constant | undefined): Value {
  const { kind, origin, field, traits, steps } = value;
  return constant === value.constant
    ? value
    : makeValue(kind, origin, constant, field, traits, steps);
}

export function isPolynomial({ kind }: Value): boolean {
  return kind !== 'unknown' && kind !== 'integer';
}

/** The one instruction that made a value, if there is just one. */
export function soleOrigin(value: Value): number | undefined {
  return value.origin === NO_ORIGIN || has(value, Trait.severalOrigins) ? undefined : value.origin;
}

/** The 16-bit values that a GF instruction would see. */
export function upperHalves(constant: Constant): readonly number[] {
  return typeof constant === 'number' ? [constant >>> 16] : constant;
}

/** A plain 0, which is as good an element as it is a product. */
export function isBlank(value: Value): boolean {
  const { constant } = value;
  if (constant === undefined || isPolynomial(value) || has(value, Trait.rightAligned)) return false;
  return typeof constant === 'number' ? constant === 0 : constant.every((lane) => lane === 0);
}

/** An element, or a plain number that has the shape of one. */
export function fitsElement(value: Value): boolean {
  const { kind, constant } = value;
  if (kind !== 'integer' || constant === undefined) return kind === 'element';
  if (typeof constant === 'number') return (constant & 0xff_ffff) === 0;
  return constant.every((lane) => (lane & 0xff) === 0);
}

export function sameConstant(a: Constant | undefined, b: Constant | undefined): boolean {
  if (typeof a !== 'object' || typeof b !== 'object') return a === b;
  return a === b || a.every((lane, index) => lane === b[index]);
}

function commonKind(a: Value, b: Value): ValueKind {
  if (a.kind === b.kind) return a.steps === b.steps ? a.kind : 'unknown';
  return fitsElement(a) && fitsElement(b) ? 'element' : 'unknown';
}

/** What holds of both. It is `a` itself where `b` adds nothing, which is how loops are seen to end. */
export function join(a: Value, b: Value): Value {
  if (a === b || a === UNKNOWN) return a;
  if (has(a, Trait.spoiled)) return withConstant(a, undefined);
  if (has(b, Trait.spoiled)) return withConstant(b, undefined);
  const constant = sameConstant(a.constant, b.constant) ? a.constant : undefined;
  if (isPolynomial(a) && isBlank(b)) return withConstant(a, constant);
  if (isPolynomial(b) && isBlank(a)) return withConstant(b, constant);

  const kind = commonKind(a, b);
  if (kind === 'unknown' && constant === undefined) return UNKNOWN;
  const field = a.field === b.field ? a.field : undefined;
  const several = a.origin === b.origin ? a.traits | b.traits : Trait.severalOrigins;
  const traits = (a.traits & b.traits) | (several & Trait.severalOrigins);
  if (kind === a.kind && constant === a.constant && field === a.field && traits === a.traits) {
    return a;
  }
  return makeValue(kind, a.origin, constant, field, traits, kind === 'product' ? a.steps : 0);
}
