// Operations on 128-bit vectors: of 16 bytes, or of 8 words of 16 bits where the name says so.
import { bounded, valueOf, type Scalar } from './i32';
import { unsigned, V128, Value, type Bytes } from './value';

export function simd(opcode: number, immediates: Bytes = []): Bytes {
  return [0xfd].concat(unsigned(opcode), immediates);
}

function operation(opcode: number): (...args: Value[]) => Value {
  const code = simd(opcode);
  return (...args) => new Value(V128, code, args);
}

const INDICES = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

function constant(byteAt: (index: number) => number): Value {
  return new Value(V128, simd(12, INDICES.map(byteAt)));
}

/** Byte i holds i. */
export function byteIndices(): Value {
  return constant((index) => index);
}

const repeatedWords = new Map<number, Value>();

export function splatWord(word: number): Value {
  const value = repeatedWords.get(word) ?? constant((index) => (word >> (8 * (index & 1))) & 0xff);
  repeatedWords.set(word, value);
  return value;
}

const splatByte = operation(15);

/** `scalar` must fit a byte. */
export function splat(scalar: Scalar): Value {
  const byte = valueOf(scalar);
  const value = byte.constant === undefined ? splatByte(byte) : splatWord(byte.constant * 0x101);
  value.fill = byte;
  return value;
}

export function isZero(vector: Value): boolean {
  return vector.fill?.constant === 0;
}

function withIdentityZero(opcode: number): (a: Value, b: Value) => Value {
  const combine = operation(opcode);
  return (a, b) => (isZero(a) ? b : isZero(b) ? a : combine(a, b));
}

const bitwiseAnd = operation(78);

export function and(a: Value, b: Value): Value {
  return isZero(a) ? a : isZero(b) ? b : bitwiseAnd(a, b);
}

export const or = withIdentityZero(80);
export const xor = withIdentityZero(81);
export const add = withIdentityZero(110);
export const sub = operation(113);
/** `(a, b, mask)`: the bits of `a` where `mask` has ones, else those of `b`. */
export const select = operation(82);
/** Comparisons give 0xff where they hold, which is also −1. */
export const eq = operation(35);
export const ltS = operation(37);
export const ltU = operation(38);
/** `(table, indices)`: sixteen look-ups in a table of 16 bytes. */
export const swizzle = operation(14);

export const mulWords = operation(149);
/** Bytes 0…7, or 8…15, as words. */
export const widenFirst = operation(137);
export const widenLast = operation(138);
/** The words of two vectors, which must each fit a byte, as bytes. */
export const narrow = operation(102);

function wordShift(opcode: number): (words: Value, count: number) => Value {
  const shift = operation(opcode);
  return (words, count) => (count === 0 ? words : shift(words, valueOf(count)));
}

export const shlWords = wordShift(139);
export const shrWords = wordShift(141);

/** Shifts each byte left, or right for a negative count. */
export function shift(bytes: Value, count: number): Value {
  if (count === 0) return bytes;
  if (isZero(bytes) || Math.abs(count) >= 8) return splat(0);
  if (count === 1) return add(bytes, bytes);
  return count > 0
    ? and(shlWords(bytes, count), splat((0xff << count) & 0xff))
    : and(shrWords(bytes, -count), splat(0xff >> -count));
}

/** Byte i of the result is byte `source(i)` of the 32 bytes of `a` and `b`. */
export function shuffle(a: Value, b: Value, source: (index: number) => number): Value {
  if (isZero(a) && isZero(b)) return a;
  return new Value(V128, simd(13, INDICES.map(source)), [a, b]);
}

export function getByte(bytes: Value, index: number): Value {
  return bytes.fill ?? bounded(simd(22, [index]), [bytes], 0xff);
}

export function setByte(bytes: Value, index: number, byte: Value): Value {
  return new Value(V128, simd(23, [index]), [bytes, byte]);
}

export function firstWord(words: Value): Value {
  return bounded(simd(25, [0]), [words], 0xffff);
}

export function anyBitSet(vector: Value): Value {
  return isZero(vector) ? valueOf(0) : bounded(simd(83), [vector], 1);
}

/** Bit i is the top bit of byte i. */
export function topBits(bytes: Value): Value {
  return bounded(simd(100), [bytes], 0xffff);
}
