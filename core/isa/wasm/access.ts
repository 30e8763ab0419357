// Reads and writes of WebAssembly's memory, which is little-endian.
import { bounded, valueOf, type Scalar } from './i32';
import { simd } from './v128';
import { unsigned, V128, Value, type Bytes } from './value';

export const VECTOR_BYTES = 16;

/** The address `index + offset`. The offset is free, but cannot be negative. */
export interface Place {
  readonly index: Scalar;
  readonly offset: number;
}

export function fixedPlace(offset: number): Place {
  return { index: 0, offset };
}

export function after({ index, offset }: Place, bytes: number): Place {
  return { index, offset: offset + bytes };
}

const LOADS: Record<number, Bytes> = { 1: [0x2d], 2: [0x2f], 4: [0x28], 16: simd(0) };
const STORES: Record<number, Bytes> = { 1: [0x3a], 2: [0x3b], 4: [0x36], 16: simd(11) };
const ANY_ALIGNMENT = 0;

export function accessCode(opcode: Bytes, offset: number): Bytes {
  return opcode.concat(ANY_ALIGNMENT, unsigned(offset));
}

/** It is read when first needed, so memory that may change goes through `Emitter.load`. */
export function readAt({ index, offset }: Place, size: number): Value {
  const code = accessCode(LOADS[size], offset);
  const args = [valueOf(index)];
  if (size === VECTOR_BYTES) return new Value(V128, code, args);
  return bounded(code, args, 2 ** (8 * size) - 1);
}

export function storeCode(offset: number, size: number): Bytes {
  return accessCode(STORES[size], offset);
}
