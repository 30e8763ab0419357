// Prints the tables of docs/reed-solomon.md. Every count comes from running a sample on seeded
// packets, and every output is checked.
import assert from 'node:assert/strict';
import { channel, flagged, flagsAt, join, range, split } from '../core/samples/channel';
import { definesOf, loadSample } from '../core/samples/load-sample';
import { seededRandom } from '../support/random';
import { DVB, MPE_FEC } from '../support/reed-solomon';

const PACKETS = 200;
const TRIALS = 20_000;
/** Packets a second at DVB-T's highest bit rate, as the paper gives it. */
const DVB_T_RATE = 21_763;

const dvb = channel(DVB, seededRandom(1));
const mpeFec = channel(MPE_FEC, seededRandom(2));

type Case = { input: Uint8Array; expected: Uint8Array };

const encoding = (): Case => {
  const expected = dvb.codeword();
  return { input: expected.slice(0, 188), expected };
};
const withErrors = (errors: number) => (): Case => {
  const { sent, received } = dvb.transmit(errors);
  return { input: received, expected: sent.slice(0, 188) };
};
const withErasures =
  (link: typeof dvb, k: number, errors: number, erasures: number) => (): Case => {
    const { sent, received, erased } = link.transmit(errors, erasures);
    return { input: join([received, flagsAt(erased, sent.length)]), expected: sent.slice(0, k) };
  };

/** Twelve bad bytes, where no attempt before the last finds a codeword. */
function needingEveryAttempt(): Case {
  const { sent, received, reliabilities } = dvb.transmitSoft(4, 8);
  const order = range(204).sort((a, b) => reliabilities[a] - reliabilities[b]);
  if ([0, 2, 4, 6].some((count) => dvb.decode(received, order.slice(0, count)))) {
    return needingEveryAttempt();
  }
  return { input: join([received, reliabilities]), expected: sent.slice(0, 188) };
}

function measure(sample: string, makeCase: () => Case, defines = {}) {
  const run = loadSample(sample, { defines });
  const runs = range(PACKETS).map(() => {
    const { input, expected } = makeCase();
    const result = run(input);
    assert.deepEqual(result.output, expected);
    return result;
  });
  const mean = (count: (result: (typeof runs)[0]) => number) =>
    runs.reduce((total, result) => total + count(result), 0) / PACKETS;
  return {
    sample,
    operations: mean(({ gfOperations }) => gfOperations),
    most: Math.max(...runs.map(({ gfOperations }) => gfOperations)),
    scalarMultiplies: mean(({ counts }) => counts.gfmul ?? 0),
    instructions: mean(({ instructions }) => instructions),
  };
}

const whole = (value: number) => Math.round(value).toLocaleString('en-US');
const ratio = (a: number, b: number) => `${(a / b).toFixed(1)}×`;
const millions = (operations: number) => `${((operations * DVB_T_RATE) / 1e6).toFixed(1)} million`;

function printTable(title: string, header: string[], rows: string[][]) {
  const lines = [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`);
  console.log(`${title}\n\n${lines.join('\n')}\n`);
}

const encoder = measure('dvb-encode', encoding);
const horner = measure('dvb-encode-horner', encoding);
const scalarEncoder = measure('dvb-encode-scalar', encoding);
const clean = measure('dvb-decode', withErrors(0));
const decoder = measure('dvb-decode', withErrors(8));
const pgz = measure('dvb-decode-pgz', withErrors(8));
const scalarClean = measure('dvb-decode-scalar', withErrors(0));
const scalarDecoder = measure('dvb-decode-scalar', withErrors(8));
const onePass = measure('rs-decode', withErasures(dvb, 188, 4, 8), {
  ...definesOf(DVB),
  ERASURES: 1,
});
const iterative = measure('dvb-decode-iterative', needingEveryAttempt);
const mpeRow = (errors: number, erasures: number) =>
  measure('mpe-fec-decode', withErasures(mpeFec, 191, errors, erasures), { ROWS: 1 });

printTable(
  `One packet (mean of ${PACKETS})`,
  ['Sample', 'Work', 'GF operations', 'At most', "The paper's", 'All instructions'],
  (
    [
      [encoder, 'encode', 423],
      [horner, 'encode', 423],
      [scalarEncoder, 'encode'],
      [clean, 'no errors'],
      [decoder, '8 errors', 817],
      [pgz, '8 errors', 767],
      [onePass, 'RS(204,188), 4 errors and 8 erasures', 817],
      [iterative, '12 bad bytes, all five attempts'],
      [scalarClean, 'no errors'],
      [scalarDecoder, '8 errors'],
      [mpeRow(0, 0), 'a row, no errors'],
      [mpeRow(0, 64), 'a row, 64 erasures'],
      [mpeRow(32, 0), 'a row, 32 errors'],
    ] as const
  ).map(([ours, work, paper]) => [
    `\`${ours.sample}.sbs\``,
    work,
    whole(ours.operations),
    whole(ours.most),
    paper ? whole(paper) : '',
    whole(ours.instructions),
  ]),
);

printTable(
  'Speed-up: field multiplications of the scalar program, over GF operations',
  ['Sample', 'Ours', "The paper's"],
  (
    [
      [encoder, scalarEncoder, 3384, 423],
      [horner, scalarEncoder, 3384, 423],
      [decoder, scalarDecoder, 9267, 817],
      [pgz, scalarDecoder, 8864, 767],
    ] as const
  ).map(([{ sample, operations }, { scalarMultiplies }, paperMultiplies, paperOperations]) => [
    `\`${sample}.sbs\``,
    `${whole(scalarMultiplies)} / ${whole(operations)} = ${ratio(scalarMultiplies, operations)}`,
    `${whole(paperMultiplies)} / ${paperOperations} = ${ratio(paperMultiplies, paperOperations)}`,
  ]),
);

printTable(
  `DVB-T, ${whole(DVB_T_RATE)} packets a second`,
  ['Sample', 'Every packet has', 'GF operations a second'],
  (
    [
      [clean, 'no errors'],
      [decoder, '8 errors'],
      [pgz, '8 errors'],
      [onePass, '4 errors and 8 erasures'],
      [iterative, '12 bad bytes, all five attempts'],
      [scalarDecoder, '8 errors'],
    ] as const
  ).map(([{ sample, operations }, work]) => [`\`${sample}.sbs\``, work, millions(operations)]),
);

function outcomes(sample: string, errors: number, doubtful: number) {
  const words = range(TRIALS).map(() => dvb.transmitSoft(errors, doubtful));
  const soft = sample === 'dvb-decode-iterative';
  const input = words.flatMap((w) => (soft ? [w.received, w.reliabilities] : [w.received]));
  const packets = split(loadSample(sample)(join(input)).output, 188);
  const count = (expected: (word: (typeof words)[0]) => Uint8Array) =>
    words.filter((word, i) => Buffer.compare(packets[i], expected(word)) === 0).length;
  const restored = count(({ sent }) => sent.slice(0, 188));
  const refused = count(({ received }) => flagged(received));
  return [
    `\`${sample}.sbs\``,
    `${errors + doubtful}, ${doubtful || 'none'} of them marked least reliable`,
    ...[restored, refused, TRIALS - restored - refused].map(
      (share) => `${whole(share)} (${((100 * share) / TRIALS).toFixed(2)}%)`,
    ),
  ];
}

printTable(
  `Past 8 errors (${whole(TRIALS)} packets a row)`,
  ['Sample', 'Bad bytes', 'Restored', 'Flagged', 'Wrong, and not flagged'],
  [
    outcomes('dvb-decode', 4, 8),
    outcomes('dvb-decode-iterative', 4, 8),
    outcomes('dvb-decode-iterative', 20, 0),
  ],
);
