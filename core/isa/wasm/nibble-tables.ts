// A product and a remainder are both linear: each is the xor of its values for a byte's two nibbles.
// A table for one nibble has 16 entries, which is just what one swizzle looks up in.
import { norm, product, STAGE_COUNT, type ProductLayout } from '../../gf/datapath';
import { after, readAt, VECTOR_BYTES, type Place } from './access';
import type { Emitter, Table } from './emitter';
import * as i32 from './i32';
import * as v128 from './v128';
import type { Value } from './value';

const NIBBLES = 16;
const PAIR_BYTES = 2 * NIBBLES;
const PAIR_SHIFT = Math.log2(PAIR_BYTES);

/** For each key, the images of a low nibble and then of a high one, under a linear map of bytes. */
function nibbleTable(image: (key: number, byte: number) => number): Table {
  return () => {
    const table = new Uint8Array(256 * PAIR_BYTES);
    for (let row = 0; row < table.length; row += NIBBLES) {
      const shift = row & NIBBLES ? 4 : 0;
      for (let bit = 1; bit < NIBBLES; bit <<= 1) {
        const term = image(row >> PAIR_SHIFT, bit << shift);
        for (let rest = 0; rest < bit; rest++) table[row + bit + rest] = table[row + rest] ^ term;
      }
    }
    return table;
  };
}

function productTables(layout: ProductLayout): { high: Table; low: Table } {
  return {
    high: nibbleTable((a, b) => product(a << 8, b << 8, layout) >> 8),
    low: nibbleTable((a, b) => product(a << 8, b << 8, layout)),
  };
}

/** The two bytes of a product, keyed by one factor. */
export const PRODUCTS = { flush: productTables('flush'), padded: productTables('padded') };

/** For each J, what a dividend's high byte leaves there, keyed by a divisor with no low byte. */
export const REMAINDERS = Array.from({ length: STAGE_COUNT }, (_, j) =>
  nibbleTable((divisor, dividend) => norm(dividend << 8, divisor << 8, j) >> 8),
);

function pairOf(to: Emitter, table: Table, key: Value): Place {
  return { index: i32.shl(key, PAIR_SHIFT), offset: to.table(table) };
}

export function lookUpByte(to: Emitter, table: Table, key: Value, byte: Value): Value {
  const { index, offset } = pairOf(to, table, key);
  const low = readAt({ index: i32.add(index, i32.and(byte, 15)), offset }, 1);
  const high = readAt({ index: i32.add(index, i32.shrU(byte, 4)), offset: offset + NIBBLES }, 1);
  return i32.xor(low, high);
}

/** Looks up all the bytes of a plane, under one key, in each of the tables. */
export function lookUpPlane(to: Emitter, tables: Table[], key: Value, plane: Value): Value[] {
  const lowNibbles = v128.and(plane, v128.splat(15));
  const highNibbles = v128.shift(plane, -4);
  return tables.map((table) => {
    const pair = pairOf(to, table, key);
    return v128.xor(
      v128.swizzle(readAt(pair, VECTOR_BYTES), lowNibbles),
      v128.swizzle(readAt(after(pair, NIBBLES), VECTOR_BYTES), highNibbles),
    );
  });
}
