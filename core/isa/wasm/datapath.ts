// `product` and `norm` of core/gf/datapath.ts, in WebAssembly, which has no carry-less multiply.
import { productShift } from '../../gf/datapath';
import type { Emitter } from './emitter';
import * as i32 from './i32';
import { lookUpByte, lookUpPlane, PRODUCTS, REMAINDERS } from './nibble-tables';
import { fromHalves, laneBytes, shiftLanes, type Halves, type Planes } from './planes';
import * as v128 from './v128';
import type { Value } from './value';

export function scalarProduct(to: Emitter, a: Value, b: Value): Value {
  const { high, low } = PRODUCTS[to.productLayout];
  const [key, byte] = [i32.byteAt(a, 24), i32.byteAt(b, 24)];
  const upper = i32.shl(lookUpByte(to, high, key, byte), 24);
  return i32.or(upper, i32.shl(lookUpByte(to, low, key, byte), 16));
}

function divideScalar(dividend: Value, divisor: Value, j: number): Value {
  const addend = i32.and(divisor, 0xffff0000);
  let rest = i32.and(dividend, 0xffff0000);
  for (let step = 0; step <= j; step++) {
    rest = i32.xor(i32.shl(rest, 1), i32.and(addend, i32.shrS(rest, 31)));
  }
  return rest;
}

/** A divisor of degree 8 or less has a table. No step looks at the dividend's low byte. */
export function scalarNorm(to: Emitter, dividend: Value, divisor: Value, j: number): Value {
  const { high, low } = laneBytes(dividend);
  const key = laneBytes(divisor);
  const byTable = (): Value[] => [
    i32.xor(i32.shl(lookUpByte(to, REMAINDERS[j], key.high, high), 24), i32.shl(low, 17 + j)),
  ];
  return to.choose(key.low, () => [divideScalar(dividend, divisor, j)], byTable)[0];
}

/**
 * Carry-less products of words that each hold a byte, from integer products. With every other bit
 * masked off, at most three ones meet in a column, so a carry only reaches the gap beside it.
 * The top two bits of `b` fit those gaps, and never carry.
 */
function multiplyWords(a: Value, b: Value): Value {
  const { xor, mulWords } = v128;
  const only = (words: Value, bits: number): Value => v128.and(words, v128.splatWord(bits));
  const [aEven, aOdd] = [only(a, 0x55), only(a, 0xaa)];
  const [bEven, bOdd, bTop] = [only(b, 0x15), only(b, 0x2a), only(b, 0xc0)];
  const even = only(xor(mulWords(aEven, bEven), mulWords(aOdd, bOdd)), 0x5555);
  const odd = only(xor(mulWords(aEven, bOdd), mulWords(aOdd, bEven)), 0xaaaa);
  return xor(xor(even, odd), xor(mulWords(aEven, bTop), mulWords(aOdd, bTop)));
}

export function productHalves(to: Emitter, a: Planes, b: Planes): Halves {
  const half = (widen: (bytes: Value) => Value): Value =>
    v128.shlWords(multiplyWords(widen(a.high), widen(b.high)), productShift(to.productLayout));
  return [half(v128.widenFirst), half(v128.widenLast)];
}

/** A factor that is the same in every lane picks a table for the other. */
export function vectorProduct(to: Emitter, a: Planes, b: Planes): Planes {
  const [key, other] = a.high.fill ? [a.high.fill, b] : [b.high.fill, a];
  if (!key) return fromHalves(productHalves(to, a, b));
  const tables = PRODUCTS[to.productLayout];
  const [high, low] = lookUpPlane(to, [tables.high, tables.low], key, other.high);
  return { high, low };
}

function divideLanes(dividend: Planes, divisor: Planes, j: number): Value[] {
  const zero = v128.splat(0);
  let { high, low } = dividend;
  for (let step = 0; step <= j; step++) {
    const carries = v128.ltS(high, zero);
    const shifted = v128.sub(v128.shift(high, 1), v128.ltS(low, zero));
    high = v128.xor(shifted, v128.and(divisor.high, carries));
    low = v128.xor(v128.shift(low, 1), v128.and(divisor.low, carries));
  }
  return [high, low];
}

/** As `scalarNorm`, where all lanes have one divisor. That is tested in the run, if not known. */
export function vectorNorm(to: Emitter, dividend: Planes, divisor: Planes, j: number): Planes {
  const key = v128.getByte(divisor.high, 0);
  const uneven = divisor.high.fill ? v128.splat(0) : v128.xor(divisor.high, v128.splat(key));
  const byTable = (): Value[] => {
    const [reduced] = lookUpPlane(to, [REMAINDERS[j]], key, dividend.high);
    const tail = shiftLanes({ high: v128.splat(0), low: dividend.low }, j + 1);
    return [v128.xor(reduced, tail.high), tail.low];
  };
  const hasNoTable = v128.anyBitSet(v128.or(uneven, divisor.low));
  const [high, low] = to.choose(hasNoTable, () => divideLanes(dividend, divisor, j), byTable);
  return { high, low };
}
