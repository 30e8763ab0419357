// Translated code holds a SIMD register as two planes: the high bytes of its 16 lanes, and the low.
// A field element lies in the high byte, so one 128-bit operation then serves all 16 lanes.
import * as i32 from './i32';
import * as v128 from './v128';
import type { Value } from './value';

export interface Planes {
  readonly high: Value;
  readonly low: Value;
}

/** Lanes 0…7 and 8…15 as little-endian words. */
export type Halves = readonly [Value, Value];

export function eachPlane(operation: (...planes: Value[]) => Value, ...args: Planes[]): Planes {
  return {
    high: operation(...args.map(({ high }) => high)),
    low: operation(...args.map(({ low }) => low)),
  };
}

export function bothPlanes(plane: Value): Planes {
  return { high: plane, low: plane };
}

/** Trades high for low, as between big-endian and little-endian. */
export function swapPlanes({ high, low }: Planes): Planes {
  return { high: low, low: high };
}

export function toHalves({ high, low }: Planes): Halves {
  const interleave = (first: number): Value =>
    v128.shuffle(low, high, (index) => first + (index >> 1) + 16 * (index & 1));
  return [interleave(0), interleave(8)];
}

export function fromHalves([first, last]: Halves): Planes {
  const lowBytes = v128.splatWord(0xff);
  return {
    high: v128.narrow(v128.shrWords(first, 8), v128.shrWords(last, 8)),
    low: v128.narrow(v128.and(first, lowBytes), v128.and(last, lowBytes)),
  };
}

/** The two bytes of a scalar's upper half, which is what a lane holds. */
export function laneBytes(scalar: Value): Planes {
  return { high: i32.byteAt(scalar, 24), low: i32.byteAt(scalar, 16) };
}

export function laneAsScalar(planes: Planes, index: number): Value {
  const high = i32.shl(v128.getByte(planes.high, index), 24);
  return i32.or(high, i32.shl(v128.getByte(planes.low, index), 16));
}

/** Puts a scalar's upper half in the lane `index`, which is 0…15. */
export function withLane(planes: Planes, index: Value, scalar: Value): Planes {
  const { constant } = index;
  const chosen = v128.eq(v128.byteIndices(), v128.splat(index));
  const put = (plane: Value, byte: Value): Value =>
    constant === undefined
      ? v128.select(v128.splat(byte), plane, chosen)
      : v128.setByte(plane, constant, byte);
  return eachPlane(put, planes, laneBytes(scalar));
}

export function permuteLanes(planes: Planes, indices: Value): Planes {
  return eachPlane((plane) => v128.swizzle(plane, indices), planes);
}

export function slideLanes(a: Planes, b: Planes, count: number): Planes {
  return eachPlane((first, last) => v128.shuffle(first, last, (index) => index + count), a, b);
}

/** A plane with 0xff for each lane that is equal. */
export function equalLanes(a: Planes, b: Planes): Value {
  return v128.and(v128.eq(a.high, b.high), v128.eq(a.low, b.low));
}

/** A scalar with a bit for each lane. */
export function nonZeroLanes({ high, low }: Planes): Value {
  return i32.xor(v128.topBits(v128.eq(v128.or(high, low), v128.splat(0))), 0xffff);
}

export function addLanes(a: Planes, b: Planes): Planes {
  const low = v128.add(a.low, b.low);
  const minusCarry = v128.ltU(low, a.low);
  return { high: v128.sub(v128.add(a.high, b.high), minusCarry), low };
}

export function subtractLanes(a: Planes, b: Planes): Planes {
  const minusBorrow = v128.ltU(a.low, b.low);
  return { high: v128.add(v128.sub(a.high, b.high), minusBorrow), low: v128.sub(a.low, b.low) };
}

/** Shifts each lane left, or right for a negative count. */
export function shiftLanes({ high, low }: Planes, count: number): Planes {
  return {
    high: v128.or(v128.shift(high, count), v128.shift(low, count - 8)),
    low: v128.or(v128.shift(low, count), v128.shift(high, count + 8)),
  };
}

/** The xor of all 16 lanes, in a scalar's upper half. */
export function xorOfHalves([first, last]: Halves): Value {
  let sum = v128.xor(first, last);
  for (const distance of [8, 4, 2]) {
    const turned = v128.shuffle(sum, sum, (index) => (index + distance) & 15);
    sum = v128.xor(sum, turned);
  }
  return i32.shl(v128.firstWord(sum), 16);
}
