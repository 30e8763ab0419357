import { describe, expect, it } from 'vitest';
import { fieldProblem } from '../../../core/gf/field';
import { type Random, seededRandom } from '../../support/random';
import { type Code, DVB, reedSolomon } from '../../support/reed-solomon';
import { awkwardErrors, channel, flagsAt, impostors, join, range } from './channel';
import { definesOf, loadSample, sampleErrors } from './load-sample';

const CCSDS: Code = { field: 0x187, n: 255, k: 223, first: 112, step: 11 };
const SMALL: Code = { field: 0x13, n: 15, k: 11, first: 0, step: 1 };

const gcd = (a: number, b: number): number => (b ? gcd(b, a % b) : a);

function randomCode(degree: number, random: Random): Code {
  const order = 2 ** degree - 1;
  const field = random.pick(range(order, order + 2).filter((p) => !fieldProblem(p)));
  const n = 2 + random.below(order - 1);
  const k = n - 1 - random.below(Math.min(64, n - 1));
  const step = random.pick(range(order, 1).filter((candidate) => gcd(candidate, order) === 1));
  return { field, n, k, first: random.below(order + 1), step };
}

const CODES: Code[] = [
  CCSDS,
  { field: 0x11b, n: 100, k: 36, first: 1, step: 1 }, // x does not generate this field
  { field: 0x49, n: 63, k: 46, first: 5, step: 2 }, // nor this one, the paper's
  { field: 0x11d, n: 85, k: 70, first: -3, step: 3 }, // α³ has order 85, which is just enough
  { field: 0xb, n: 2, k: 1, first: 0, step: 1 },
  { field: 0xb, n: 7, k: 1, first: 1, step: 1 },
  { field: 0x25, n: 31, k: 30, first: 0, step: 1 },
  { field: 0x89, n: 65, k: 2, first: 0, step: 1 },
  { field: 0x11d, n: 255, k: 254, first: 254, step: 254 },
  // Each side of a whole number of vectors.
  ...[15, 16, 31, 32, 33, 47, 48, 49].map((checks) => ({ ...CCSDS, n: checks + 16, k: 16 })),
  ...range(12).map((i) => randomCode(3 + (i % 6), seededRandom(i))),
];

describe.each(CODES.map((code, i) => ({ ...code, layout: i % 2 ? 'padded' : 'flush' }) as const))(
  'RS($n,$k) over $field, first $first, step $step, $layout',
  ({ layout, ...code }) => {
    const { n, k } = code;
    const checks = n - k;

    it('encodes as the textbook does', () => {
      const words = range(5).map(channel(code, seededRandom(1)).codeword);
      const encode = loadSample('rs-encode', { layout, defines: definesOf(code) });
      const run = encode(join(words.map((word) => word.slice(0, k))));
      expect(run).toMatchObject({ status: 0, output: join(words) });
    });

    it('decodes as the textbook does, up to capacity and past it', () => {
      const random = seededRandom(2);
      const { transmit, decode } = channel(code, random);
      const words = range(30).map((i) => {
        const erasures = i % 5 === 0 ? 0 : random.below(checks + 2);
        const capacity = Math.max(0, checks - erasures) >> 1;
        const errors = [capacity, random.below(capacity + 1), capacity + 1][i % 3];
        return transmit(Math.min(errors, n - erasures), erasures);
      });
      const expected = words.map(({ received, erased }) => decode(received, erased));
      const run = loadSample('rs-decode', { layout, defines: { ...definesOf(code), ERASURES: 1 } })(
        join(words.flatMap(({ received, erased }) => [received, flagsAt(erased, n)])),
      );
      expect(run.output).toEqual(
        join(words.map((w, i) => (expected[i] ?? w.received).slice(0, k))),
      );
      expect(run.console.match(/\d+/g)?.map(Number) ?? []).toEqual(
        range(30).filter((i) => !expected[i]),
      );
      expect(run.status).toBe(expected.includes(undefined) ? 5 : 0);
    });
  },
);

it.each([0, 1, 2, 3])(
  'rs-decode is right for every syndrome of RS(6,2), with %i erasures',
  (erasures) => {
    const code = { field: 0xd, n: 6, k: 2, first: 3, step: 2 };
    const { decode } = reedSolomon(code);
    const erased = range(erasures);
    // Words that differ only in their check symbols take each syndrome once.
    const words = range(8 ** 4).map((i) =>
      Uint8Array.of(5, 1, ...[0, 3, 6, 9].map((at) => (i >> at) & 7)),
    );
    const expected = words.map((word) => decode(word, erased));
    const run = loadSample('rs-decode', { defines: { ...definesOf(code), ERASURES: 1 } })(
      join(words.flatMap((word) => [word, flagsAt(erased, 6)])),
    );
    expect(run.output).toEqual(join(words.map((word, i) => (expected[i] ?? word).slice(0, 2))));
    expect(run.console.match(/\d+/g)?.map(Number)).toEqual(
      range(8 ** 4).filter((i) => !expected[i]),
    );
  },
);

it('rs-decode refuses ERASURES=2', () => {
  expect(sampleErrors('rs-decode', { defines: { ERASURES: 2 } })).toEqual([
    'ERASURES must be 0 or 1',
  ]);
});

describe.each([DVB, { ...CCSDS, n: 120, k: 87 }])('rs-decode on RS($n,$k)', (code) => {
  const { n, k } = code;
  const decode = loadSample('rs-decode', { defines: definesOf(code) });
  const decodeErased = loadSample('rs-decode', { defines: { ...definesOf(code), ERASURES: 1 } });
  const { codeword, spoil } = channel(code, seededRandom(3));
  const sent = codeword();
  const restored = { status: 0, output: sent.slice(0, k) };

  it.each(Object.entries(awkwardErrors(code)))('corrects %s', (_, positions) => {
    expect(decode(spoil(sent, positions))).toMatchObject(restored);
  });

  it.each([
    ['an erasure at position 0', [0], [0]],
    ['an erasure at the last position', [n - 1], [n - 1]],
    ['exactly N-K erasures', range(n - k), range(n - k)],
    ['an erased symbol that was right', [4], [9]],
    ['N-K erasures, one of them wrong', [2], range(n - k)],
    ['erasures in a codeword', [], [0, 1, 2]],
  ])('corrects %s', (_, wrong, erased) => {
    expect(decodeErased(join([spoil(sent, wrong), flagsAt(erased, n)]))).toMatchObject(restored);
  });

  it('takes any flag but 0 as erased', () => {
    const flags = new Uint8Array(n).map((_, i) => (i < n - k ? 1 << (i % 8) : 0));
    expect(decodeErased(join([spoil(sent, range(n - k)), flags]))).toMatchObject(restored);
  });

  it('refuses a word that is all erased, though it is a codeword', () => {
    expect(decodeErased(join([new Uint8Array(n), flagsAt(range(n), n)])).status).toBe(5);
  });

  it.each(Object.entries(impostors(code)))('passes on and names a word with %s', (_, received) => {
    expect(decode(join([sent, received, sent]))).toMatchObject({
      status: 5,
      output: join([sent, received, sent].map((word) => word.slice(0, k))),
      console: expect.stringMatching(/^Word 1 is uncorrectable[^\n]*\n$/),
    });
  });
});

describe.each([
  ['rs-encode', SMALL.k, SMALL.n],
  ['rs-decode', SMALL.n, SMALL.k],
])('%s', (name, sizeIn, sizeOut) => {
  it('names a byte outside the field, after writing the words before it', () => {
    const input = new Uint8Array(2 * sizeIn);
    input[sizeIn + 3] = 16;
    expect(loadSample(name, { defines: definesOf(SMALL) })(input)).toMatchObject({
      status: 6,
      output: new Uint8Array(sizeOut),
      console: expect.stringContaining('Word 1, symbol 3: 16 is outside the field, 0 to 15'),
    });
  });

  it.each([
    [{ FIELD: 0x7, N: 3, K: 1 }, 'degree 3 to 8'],
    [{ FIELD: 0x409 }, 'degree 3 to 8'],
    [{ FIELD: 0x13 }, 'N is too long'],
    [{ N: 1_000_000_000 }, 'N is too long'],
    [{ K: 0 }, 'K must be at least 1'],
    [{ K: 255 }, 'K must be less than N'],
    [{ K: 190 }, 'at most 64'],
    [{ STEP: 0 }, 'STEP'],
    [{ STEP: 3, N: 86, K: 70 }, 'STEP'],
  ])('refuses %o with one reason', (defines, reason) => {
    expect(sampleErrors(name, { defines })).toEqual([expect.stringContaining(reason)]);
  });

  it('refuses a reducible FIELD', () => {
    expect(sampleErrors(name, { defines: { FIELD: 0x101 } })).toEqual([
      expect.stringContaining('reducible'),
    ]);
  });
});
