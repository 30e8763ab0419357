// Operations on 32-bit values. Each works out now what it can, so constants spread through a trace.
import { I32, signed, Value, type Bytes } from './value';

/** A number stands for that constant. */
export type Scalar = Value | number;
type Binary = (a: Scalar, b: Scalar) => Value;

const ADD = [0x6a];
const AND = [0x71];
const OR = [0x72];
const XOR = [0x73];
const SHL = [0x74];
const SHR_U = [0x76];

export function valueOf(scalar: Scalar): Value {
  if (typeof scalar !== 'number') return scalar;
  const value = new Value(I32, [0x41].concat(signed(scalar)));
  value.constant = value.ones = scalar | 0;
  value.trivial = true;
  return value;
}

/** A value of which only the bits `ones` can be 1. */
export function bounded(code: Bytes, args: readonly Value[], ones: number): Value {
  if (ones === 0) return valueOf(0);
  const value = new Value(I32, code, args);
  value.ones = ones | 0;
  return value;
}

function binary(
  code: Bytes,
  fold: (a: number, b: number) => number | boolean,
  simplify?: (a: Value, b: Value) => Value | undefined,
): Binary {
  return (left, right) => {
    const a = valueOf(left);
    const b = valueOf(right);
    if (a.constant === undefined || b.constant === undefined) {
      return simplify?.(a, b) ?? new Value(I32, code, [a, b]);
    }
    return valueOf(Number(fold(a.constant, b.constant)));
  };
}

/** Puts a constant second, where the simplifications look for it. */
function commutative(operation: Binary): Binary {
  return (a, b) =>
    typeof a === 'number' || a.constant !== undefined ? operation(b, a) : operation(a, b);
}

/** A value as a sum of an unknown and a constant. */
export function splitSum(value: Value): { base: Value; offset: number } {
  const offset = value.code === ADD ? value.args[1].constant : undefined;
  return offset === undefined ? { base: value, offset: 0 } : { base: value.args[0], offset };
}

function addConstant(a: Value, { constant }: Value): Value | undefined {
  if (constant === undefined) return undefined;
  const { base, offset } = splitSum(a);
  const total = (offset + constant) | 0;
  return total === 0 ? base : new Value(I32, ADD, [base, valueOf(total)]);
}

function simplifyAnd(a: Value, b: Value): Value {
  const clearsNothing = b.constant !== undefined && (a.ones & ~b.constant) === 0;
  return clearsNothing ? a : bounded(AND, [a, b], a.ones & b.ones);
}

function merging(code: Bytes): (a: Value, b: Value) => Value {
  return (a, b) => (b.constant === 0 ? a : bounded(code, [a, b], a.ones | b.ones));
}

function simplifyShl(a: Value, b: Value): Value | undefined {
  if (b.constant === undefined) return undefined;
  const count = b.constant & 31;
  return count === 0 ? a : bounded(SHL, [a, valueOf(count)], a.ones << count);
}

/** Left-aligning a byte and taking it out again, as most GF code does, cancels. */
function simplifyShrU(a: Value, b: Value): Value | undefined {
  if (b.constant === undefined) return undefined;
  const count = b.constant & 31;
  if (count === 0) return a;
  const left = a.code === SHL ? a.args[1].constant : undefined;
  if (left !== undefined && a.args[0].ones >>> (32 - left) === 0) {
    return left > count ? shl(a.args[0], left - count) : shrU(a.args[0], count - left);
  }
  return bounded(SHR_U, [a, valueOf(count)], a.ones >>> count);
}

export const add = commutative(binary(ADD, (a, b) => a + b, addConstant));
export const sub = binary([0x6b], (a, b) => a - b);
export const mul = binary([0x6c], Math.imul);
export const and = commutative(binary(AND, (a, b) => a & b, simplifyAnd));
export const or = commutative(binary(OR, (a, b) => a | b, merging(OR)));
export const xor = commutative(binary(XOR, (a, b) => a ^ b, merging(XOR)));
export const shl: Binary = binary(SHL, (a, b) => a << b, simplifyShl);
export const shrU: Binary = binary(SHR_U, (a, b) => a >>> b, simplifyShrU);
export const shrS = binary([0x75], (a, b) => a >> b);
const rotl = binary([0x77], (a, b) => (a << b) | (a >>> -b));

export const eq = binary([0x46], (a, b) => a === b);
export const ne = binary([0x47], (a, b) => a !== b);
export const ltS = binary([0x48], (a, b) => a < b);
export const ltU = binary([0x49], (a, b) => a >>> 0 < b >>> 0);
export const geS = binary([0x4e], (a, b) => a >= b);
export const geU = binary([0x4f], (a, b) => a >>> 0 >= b >>> 0);

function bitCount(opcode: number): (a: Value) => Value {
  return (a) => bounded([opcode], [a], 63);
}

export const clz = bitCount(0x67);
export const ctz = bitCount(0x68);
export const popcnt = bitCount(0x69);

/** The byte whose lowest bit is bit `shift`. */
export function byteAt(value: Value, shift: number): Value {
  return and(shrU(value, shift), 0xff);
}

/** Turns the low 1, 2 or 4 bytes round: WebAssembly is little-endian, and the machine is not. */
export function swapBytes(value: Value, size: number): Value {
  if (size === 1) return value;
  if (size === 2) return or(shl(byteAt(value, 0), 8), byteAt(value, 8));
  return or(and(rotl(value, 8), 0x00ff00ff), and(rotl(value, 24), 0xff00ff00));
}
