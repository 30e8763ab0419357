// Turns what a user types as a new value into the numbers to store.
import { shortNumber } from '../../core/assembler/evaluate';
import { bitLayout, isPolynomialKind } from '../../core/gf/bit-layout';
import { LANE_COUNT } from '../../core/isa/registers';
import type { Place } from '../runtime/places';
import { numberOf, parseDebugExpression, placeOf } from './expressions';
import { itemCount, itemPlaces, readingOf, type Subject } from './results';
import type { View } from './view';

/** At the commas outside brackets. */
function splitList(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const piece of text.match(/'(?:\\.|[^'])*'|[^]/g) ?? []) {
    if ('(['.includes(piece)) depth++;
    if (')]'.includes(piece)) depth--;
    if (piece === ',' && depth === 0) items.push('');
    else items[items.length - 1] += piece;
  }
  return items;
}

/** The bits that lead an element's or a product's row, typed over; they keep their alignment. */
function asShownBits(view: View, place: Place, text: string): number | undefined {
  const bits = text.trim();
  const reading = readingOf(view, place);
  const { usedBits, cells } = bitLayout(0, reading.width, reading.kind, reading.context);
  if (!isPolynomialKind(reading.kind) || !/^[01]+$/.test(bits) || bits.length !== usedBits.length)
    return undefined;
  return parseInt(bits, 2) * 2 ** (cells.findLast(({ used }) => used)?.position ?? 0);
}

function valueFor(view: View, place: Place, text: string): number {
  const shown = asShownBits(view, place, text);
  if (shown !== undefined) return shown;
  const { width } = readingOf(view, place);
  const { tree } = parseDebugExpression(text);
  const value = numberOf(view, tree);
  if (value >= -(2n ** BigInt(width - 1)) && value < 2n ** BigInt(width)) {
    return Number(BigInt.asUintN(width, value));
  }
  // A lane is the upper half of a scalar register, so `left(5)` and `r1` fit it, as they do a byte.
  const spare = BigInt(32 - width);
  const isAligned = tree.kind === 'call' || placeOf(view, tree)?.register !== undefined;
  if (isAligned && value > 0n && value < 2n ** 32n && value % 2n ** spare === 0n) {
    return Number(value >> spare);
  }
  throw new Error(`${shortNumber(value)} does not fit in ${width} bits`);
}

function stored({ register, length }: Place, value: number): number[] {
  if (register) return [value];
  return Array.from({ length }, (_, index) => (value >>> (8 * (length - 1 - index))) & 0xff);
}

/** Lanes take one value for all, another SIMD register, or a list; data takes a list, from its start. */
export function valuesFor(view: View, subject: Subject & { place: Place }, text: string): number[] {
  const { place } = subject;
  const count = itemCount(subject);
  if (place.length === 0) throw new Error('this label has no data');
  if (count === 0) return stored(place, valueFor(view, place, text));
  const given = splitList(text);
  if (given.length > count) throw new Error(`there are ${given.length} values for ${count} places`);
  const isForAll = place.register !== undefined && given.length === 1;
  const source =
    isForAll && /^\s*[%a-z_]/i.test(text)
      ? placeOf(view, parseDebugExpression(text).tree)
      : undefined;
  if (source?.register && source.length === LANE_COUNT) return [...view.cpu.view(source.register)];
  return itemPlaces(subject, 0, isForAll ? count : given.length).flatMap((item, index) =>
    stored(item, valueFor(view, item, given[isForAll ? 0 : index])),
  );
}
