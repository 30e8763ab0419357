import { GenericGF, ReedSolomonDecoder } from '@zxing/library';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../support/random';
import { DVB } from '../../support/reed-solomon';
import { awkwardErrors, channel, flagged, impostors, join, range, split } from './channel';
import { LAYOUTS, loadSample } from './load-sample';

const dvb = (seed: number) => channel(DVB, seededRandom(seed));
const message = (word: Uint8Array) => word.slice(0, 188);

function decodeWithZxing(received: Uint8Array) {
  const word = Int32Array.from(received);
  new ReedSolomonDecoder(GenericGF.QR_CODE_FIELD_256).decode(word, 16);
  return message(Uint8Array.from(word));
}

describe.each(['dvb-decode', 'dvb-decode-pgz', 'dvb-decode-scalar'])('%s', (name) => {
  const decode = loadSample(name);

  it.each(LAYOUTS)('corrects 0 to 8 errors as ZXing does, in the %s layout', (layout) => {
    const { transmit } = dvb(1);
    const words = range(90).map((i) => transmit(i % 9));
    const run = loadSample(name, { layout })(join(words.map(({ received }) => received)));
    expect(run).toMatchObject({ status: 0, console: '' });
    expect(run.output).toEqual(join(words.map(({ sent }) => message(sent))));
    expect(run.output).toEqual(join(words.map(({ received }) => decodeWithZxing(received))));
  });

  it.each(Object.entries(awkwardErrors(DVB)))('corrects %s', (_, positions) => {
    const { codeword, spoil } = dvb(2);
    const sent = codeword();
    expect(decode(spoil(sent, positions)).output).toEqual(message(sent));
  });

  it('corrects errors whose first syndromes are 0', () => {
    // A codeword of the code with 7 roots has 8 terms, and as errors they zero 7 syndromes.
    const errors = channel({ ...DVB, k: 197 }, seededRandom(0)).encode([...Array(196).fill(0), 1]);
    expect(decode(errors).output).toEqual(new Uint8Array(188));
  });

  it.each(Object.entries(impostors(DVB)))('flags %s', (_, received) => {
    expect(decode(received)).toMatchObject({ status: 0, output: flagged(received) });
  });

  it('flags packets past capacity, and goes on to the next', () => {
    const { transmit, decode: reference } = dvb(3);
    const words = range(40).map((i) => transmit(i % 2 ? 8 : 9 + i).received);
    const expected = words.map((word) => reference(word)?.slice(0, 188) ?? flagged(word));
    expect(decode(join(words)).output).toEqual(join(expected));
  });
});

it.each([
  ['dvb-decode', 0, 210],
  ['dvb-decode', 8, 490],
  ['dvb-decode-pgz', 8, 650],
])('%s takes, with %i errors, at most %i GF operations', (name, errors, limit) => {
  const { codeword, spoil } = dvb(4);
  // The last byte makes the Chien search go all the way.
  const positions = range(errors).map((i) => 203 - 25 * i);
  expect(loadSample(name)(spoil(codeword(), positions)).gfOperations).toBeLessThanOrEqual(limit);
});

it.each(['dvb-encode-scalar', 'dvb-decode-scalar'])('%s uses no SIMD instruction', (name) => {
  const mnemonics = Object.keys(loadSample(name)().counts);
  expect(mnemonics).toContain('gfmul');
  expect(mnemonics.filter((mnemonic) => /^r(?!et$|ead$)/.test(mnemonic))).toEqual([]);
});

describe('dvb-decode-iterative', () => {
  type Soft = { received: Uint8Array; reliabilities: Uint8Array };
  const inputOf = (words: Soft[]) => join(words.flatMap((w) => [w.received, w.reliabilities]));
  const decode = loadSample('dvb-decode-iterative');

  /** The same schedule of attempts on the textbook decoder. */
  function expectedFor({ received, reliabilities }: Soft) {
    const order = range(204).sort((a, b) => reliabilities[a] - reliabilities[b]);
    for (const erasures of [0, 2, 4, 6, 8]) {
      const word = reference(received, order.slice(0, erasures));
      if (word) return message(word);
    }
    return flagged(received);
  }
  const reference = dvb(0).decode;

  it.each(LAYOUTS)('follows the schedule of erasures in the %s layout', (layout) => {
    const { transmitSoft } = dvb(5);
    const words = range(100).map((i) => transmitSoft(i % 10, Math.floor(i / 10)));
    const run = loadSample('dvb-decode-iterative', { layout })(inputOf(words));
    expect(run).toMatchObject({ status: 0, output: join(words.map(expectedFor)) });
  });

  it.each([0, 255])('erases the earliest bytes when every reliability is %i', (reliability) => {
    const { codeword, spoil } = dvb(6);
    const sent = codeword();
    const received = spoil(sent, [...range(8), 50, 100, 150, 203]);
    const reliabilities = new Uint8Array(204).fill(reliability);
    expect(decode(inputOf([{ received, reliabilities }])).output).toEqual(message(sent));
  });

  it.each(Object.entries(impostors(DVB)))('is not fooled by %s', (_, received) => {
    const word = { received, reliabilities: seededRandom(7).bytes(204) };
    expect(decode(inputOf([word])).output).toEqual(expectedFor(word));
  });

  it('restores 98% of packets with 12 bad bytes, 8 doubtful, where dvb-decode restores none', () => {
    const { transmitSoft } = dvb(8);
    const words = range(200).map(() => transmitSoft(4, 8));
    const restored = (output: Uint8Array) =>
      split(output, 188).filter((packet, i) => Buffer.from(packet).equals(message(words[i].sent)));
    const plain = loadSample('dvb-decode')(join(words.map(({ received }) => received)));
    expect(restored(decode(inputOf(words)).output).length).toBeGreaterThanOrEqual(196);
    expect(restored(plain.output)).toHaveLength(0);
  });
});
