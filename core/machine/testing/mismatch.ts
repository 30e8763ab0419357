// A failed `expect`, worded for a reader who has to find one wrong bit.
import { formatBinary, formatHex } from '../../gf/notation';
import type { Difference, Mismatch } from '../../isa/fault';

/** `lane 3 differs`, `bytes 0, 2 and 5 differ`. */
function listDiffering(unit: string, places: readonly number[], unlisted = 0): string {
  const items = [...places.map(String), ...(unlisted > 0 ? [`${unlisted} more`] : [])];
  if (items.length === 1) return `${unit} ${items[0]} differs`;
  return `${unit}s ${items.slice(0, -1).join(', ')} and ${items.at(-1)} differ`;
}

function wrongBits({ expected, actual }: Difference): number[] {
  const highestFirst = Array.from({ length: 32 }, (_, index) => 31 - index);
  return highestFirst.filter((bit) => ((expected ^ actual) >>> bit) & 1);
}

/** One line that names the lanes or bytes that differ; for a scalar register, the bits. */
export function mismatchSummary({ unit, width, differences, total }: Mismatch): string {
  if (unit !== 'register') {
    const places = differences.map(({ index }) => index);
    return listDiffering(unit, places, total - places.length);
  }
  const [difference] = differences;
  const [expected, actual] = [difference.expected, difference.actual].map((value) =>
    formatHex(value, width),
  );
  return `expected ${expected}, found ${actual}: ${listDiffering('bit', wrongBits(difference))}`;
}

/** Expected above actual as aligned bits, with a caret under each bit that differs. */
export function mismatchLines({ unit, width, differences }: Mismatch): string[] {
  const bits = (value: number): string => formatBinary(value, width).slice('0b'.length);
  const names = differences.map(({ index }) => (unit === 'register' ? '' : `${unit} ${index}  `));
  const margin = Math.max(...names.map(({ length }) => length));
  const row = (name: string, side: string, text: string): string =>
    `${name.padEnd(margin)}${side.padEnd('expected'.length)}  ${text}`.trimEnd();
  const both = (value: number): string => `${bits(value)}  ${formatHex(value, width)}`;
  return differences.flatMap(({ expected, actual }, index) => {
    const carets = bits(expected ^ actual).replace(/./g, (bit) => (bit === '1' ? '^' : ' '));
    return [
      row(names[index], 'expected', both(expected)),
      row('', 'actual', both(actual)),
      row('', '', carets),
    ];
  });
}
