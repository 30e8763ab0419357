// A memory operand, packed into one number so that every operand is a number.
import type { Cpu } from './cpu';
import type { Place } from './wasm/access';
import type { Emitter } from './wasm/emitter';
import { add } from './wasm/i32';

export const MIN_OFFSET = -2048;
export const MAX_OFFSET = 2047;

/** `[ra+imm]`, `[ra+rb]` and `[ra]+`. */
const MODES = ['offset', 'indexed', 'advance'] as const;
const INDEXED = MODES.indexOf('indexed');
const ADVANCE = MODES.indexOf('advance');

export interface Address {
  readonly mode: (typeof MODES)[number];
  readonly base: number;
  /** The offset, or the number of the index register. */
  readonly extra: number;
}

export function packAddress({ mode, base, extra }: Address): number {
  return (extra << 6) | (MODES.indexOf(mode) << 4) | base;
}

export function unpackAddress(packed: number): Address {
  return { mode: MODES[(packed >> 4) & 3], base: packed & 15, extra: packed >> 6 };
}

/** The low bits of a packed address, which hold its mode and its registers. */
export const ADDRESS_REGISTER_BITS = 10;

export function effectiveAddress({ r }: Cpu, packed: number): number {
  const extra = packed >> 6;
  return (r[packed & 15] + (((packed >> 4) & 3) === INDEXED ? r[extra] : extra)) >>> 0;
}

/** Checks an access, moves the base of `[ra]+` past it, and gives its address. */
export function claimAddress(cpu: Cpu, packed: number, size: number): number {
  const address = effectiveAddress(cpu, packed);
  cpu.checkRange(address, size);
  if (((packed >> 4) & 3) === ADVANCE) cpu.r[packed & 15] += size;
  return address;
}

/** `claimAddress` in translated code. */
export function claimPlace(to: Emitter, packed: number, size: number): Place {
  const { mode, base, extra } = unpackAddress(packed);
  const place = to.claim(add(to.r(base), mode === 'indexed' ? to.r(extra) : extra), size);
  if (mode === 'advance') to.setR(base, add(to.r(base), size));
  return place;
}
