import { expect, test } from 'vitest';
import { PRODUCT_LAYOUTS, traceMultiply, traceRemainder } from '../../../core/gf/datapath';
import type { Row } from '../../../core/gf/figure';
import { datapathRows, longMultiplicationRows } from '../../../core/gf/stage-rows';
import { seededRandom } from '../../support/random';

/** The number that a row's 16 columns spell, counting only the pieces of some styles. */
function valueOf({ pieces }: Row, styles = ['used', 'flipped', 'unused']) {
  const digits = pieces.map(({ style, text, columns }) =>
    styles.includes(style) ? text : '0'.repeat(columns),
  );
  return parseInt(digits.join('').padEnd(16, '0'), 2);
}

test.each(PRODUCT_LAYOUTS)(
  'the columns of a %s long multiplication xor to the product',
  (layout) => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 200; trial++) {
      const a = random.below(0x10000);
      const trace = traceMultiply(a, random.below(0x10000), layout);
      const rows = longMultiplicationRows(trace);
      expect(rows.reduce((sum, row) => sum ^ valueOf(row), 0)).toBe(trace.result);
      expect(parseInt(rows.map(({ lead }) => lead?.text).join(''), 2)).toBe(a >> 8);
    }
  },
);

test('each row of a division is the one above, shifted, with its marked bits flipped', () => {
  const random = seededRandom(2);
  for (let trial = 0; trial < 200; trial++) {
    const [dividend, divisor, j] = [random.below(0x10000), random.below(0x10000), random.below(8)];
    let above = dividend;
    datapathRows(traceRemainder(dividend, divisor, j)).forEach((row, stage) => {
      const marks = parseInt(
        row.pieces.map(({ style }) => Number(style === 'flipped')).join(''),
        2,
      );
      expect(valueOf(row)).toBe(stage <= j ? ((above << 1) & 0xffff) ^ marks : above);
      expect(row.lead?.text).toBe(stage <= j ? String(above >> 15) : undefined);
      expect(marks).toBe(row.lead?.text === '1' ? divisor : 0);
      above = valueOf(row);
    });
  }
});
