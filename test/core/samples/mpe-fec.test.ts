import { expect, it } from 'vitest';
import { seededRandom } from '../../support/random';
import { MPE_FEC } from '../../support/reed-solomon';
import { byColumns, channel, flagsAt, join, range } from './channel';
import { LAYOUTS, loadSample, sampleErrors } from './load-sample';

type Row = { received: Uint8Array; erased: number[] };

const frameOf = (rows: Row[]) =>
  byColumns(rows.map(({ received, erased }) => join([received, flagsAt(erased, 255)])));
const dataOf = (rows: Uint8Array[]) => byColumns(rows.map((row) => row.slice(0, 191)));

it.each(LAYOUTS)('corrects every mix of errors and erasures in the %s layout', (layout) => {
  const { transmit } = channel(MPE_FEC, seededRandom(1));
  const rows = range(33).map((errors) => transmit(errors, 64 - 2 * errors));
  const run = loadSample('mpe-fec-decode', { layout, defines: { ROWS: 33 } })(frameOf(rows));
  expect(run).toMatchObject({ status: 0, output: dataOf(rows.map(({ sent }) => sent)) });
});

it.each([
  [256, {}],
  [1024, { ROWS: 1024 }],
])('restores lost datagrams in a frame of %i rows', (count, defines) => {
  const { codeword } = channel(MPE_FEC, seededRandom(2));
  const pool = range(7).map(codeword);
  const sent = range(count).map((row) => pool[row % pool.length]);
  const frame = byColumns(sent);
  const flags = new Uint8Array(frame.length);
  for (const start of [0, 100 * count + 77, frame.length - 1500]) {
    frame.fill(0, start, start + 1500);
    flags.fill(1, start, start + 1500);
  }
  const run = loadSample('mpe-fec-decode', { defines })(join([frame, flags]));
  expect(run.status).toBe(0);
  expect(Buffer.compare(run.output, dataOf(sent))).toBe(0);
});

it('passes on an uncorrectable row, names it, and corrects the rest', () => {
  const { transmit } = channel(MPE_FEC, seededRandom(3));
  const first = [transmit(3, 3), transmit(0), transmit(1)];
  const second = [transmit(33), transmit(2, 60), transmit(0, 65)];
  const decode = loadSample('mpe-fec-decode', { defines: { ROWS: 3 } });
  const run = decode(join([frameOf(first), frameOf(second)]));
  expect(run.status).toBe(5);
  expect(run.console.match(/Frame \d+, row \d+/g)).toEqual(['Frame 1, row 0', 'Frame 1, row 2']);
  expect(run.output).toEqual(
    join([
      dataOf(first.map(({ sent }) => sent)),
      dataOf([second[0].received, second[1].sent, second[2].received]),
    ]),
  );
});

it.each([0, 1025])('refuses %i rows', (ROWS) => {
  expect(sampleErrors('mpe-fec-decode', { defines: { ROWS } })[0]).toContain('ROWS must be');
});
