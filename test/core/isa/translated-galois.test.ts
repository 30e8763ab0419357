// The tables and the integer products behind the GF translations, on every pair of operands.
import { describe, expect, it } from 'vitest';
import { norm, product, PRODUCT_LAYOUTS } from '../../../core/gf/datapath';
import { runText } from '../../support/programs';
import { seededRandom } from '../../support/random';

describe.each(PRODUCT_LAYOUTS)('translated GF instructions under .product %s', (layout) => {
  /** Runs `body` on each row: 16 lanes in v0, and the row's 17th value in r0 and all over v1. */
  function overRows(body: string, rows: number[][]) {
    const input = Buffer.from(Uint16Array.from(rows.flat()).buffer).swap16();
    const { output } = runText(
      `.product ${layout}\n.data\nrow: .space 36\n.text\nli r8, row\nli r9, 34\nli r10, 32
      next: read r7, r8, r9\nbeqz r7, done\nrld v0, [r8]\nlw r0, [r8 + 32]\nrsplat v1, r0
      ${body}\nrst v2, [r8]\nwrite r8, r10\nj next\ndone:`,
      { engine: 'wasm', input },
    );
    return new Uint16Array(Buffer.from(output.buffer).swap16().buffer);
  }

  const inEachLane = (instruction: string) =>
    `.rept 16, i\nrget r1, v0, i\n${instruction}\nrset v2, r2, i\n.endr`;
  const applied = (operation: (lane: number, other: number) => number, rows: number[][]) =>
    Uint16Array.from(rows.flatMap((row) => row.slice(0, 16).map((a) => operation(a, row[16]))));

  const random = seededRandom(1);
  const everyPair = (lowByte: () => number) =>
    Array.from({ length: 4096 }, (_, row) => [
      ...Array.from({ length: 16 }, (_, i) => ((16 * (row & 15) + i) << 8) + random.below(256)),
      ((row >> 4) << 8) + lowByte(),
    ]);
  const rows = [...everyPair(() => 0), ...everyPair(() => random.below(256))];

  // A jump starts a new trace, which does not know that v1 is a splat.
  it.each(['rgfmul v2, v0, v1', 'j on\non: rgfmul v2, v0, v1', inEachLane('gfmul r2, r1, r0')])(
    'multiply every pair of bytes: form %#',
    (body) => {
      const expected = applied((a, b) => product(a, b, layout), rows);
      expect(Buffer.from(overRows(body, rows).buffer).compare(Buffer.from(expected.buffer))).toBe(
        0,
      );
    },
  );

  it.each([0, 1, 2, 3, 4, 5, 6, 7])('divide every pair of high bytes with J = %i', (j) => {
    const expected = Buffer.from(applied((a, p) => norm(a, p, j), rows).buffer);
    for (const body of [
      `j on\non: rgfnorm v2, v0, v1, ${j}`,
      inEachLane(`gfnormi r2, r1, r0, ${j}`),
    ]) {
      expect(Buffer.from(overRows(body, rows).buffer).compare(expected)).toBe(0);
    }
  });
});
