// Damage for the decoders to undo, and the cases where decoders tend to go wrong.
import type { Random } from '../../support/random';
import { type Code, reedSolomon } from '../../support/reed-solomon';

export const join = (blocks: Uint8Array[]) => Uint8Array.from(Buffer.concat(blocks));

export function split(bytes: Uint8Array, size: number) {
  const count = Math.ceil(bytes.length / size);
  return Array.from({ length: count }, (_, i) => bytes.slice(i * size, (i + 1) * size));
}

export const range = (count: number, from = 0) => Array.from({ length: count }, (_, i) => from + i);

export const flagsAt = (positions: number[], n: number) =>
  Uint8Array.from(range(n), (position) => Number(positions.includes(position)));

/** A table's bytes, column by column. */
export const byColumns = (rows: Uint8Array[]) =>
  new Uint8Array(rows.length * rows[0].length).map(
    (_, i) => rows[i % rows.length][Math.floor(i / rows.length)],
  );

export function channel(code: Code, random: Random) {
  const codec = reedSolomon(code);
  const { n, k } = code;

  const codeword = () => codec.encode(range(k).map(() => random.below(codec.size)));

  /** A copy of `word` that is wrong at each of `positions`. */
  function spoil(word: Uint8Array, positions: number[]) {
    const spoilt = Uint8Array.from(word);
    for (const position of positions) spoilt[position] ^= 1 + random.below(codec.size - 1);
    return spoilt;
  }

  /** A random codeword, with errors and with erased symbols that are wrong too. */
  function transmit(errors: number, erasures = 0) {
    const sent = codeword();
    const positions = random.distinct(errors + erasures, n);
    return { sent, received: spoil(sent, positions), erased: positions.slice(errors) };
  }

  /** A transmission and its reliabilities, where only the erased bytes are doubtful. */
  function transmitSoft(errors: number, doubtful: number) {
    const { sent, received, erased } = transmit(errors, doubtful);
    const reliabilities = Uint8Array.from(range(n), (position) =>
      erased.includes(position) ? random.below(64) : 64 + random.below(192),
    );
    return { sent, received, reliabilities };
  }

  return { ...codec, codeword, spoil, transmit, transmitSoft };
}

/** Positions of errors that a decoder must find. */
export function awkwardErrors({ n, k }: Code): Record<string, number[]> {
  const capacity = (n - k) >> 1;
  return {
    'the first symbol': [0],
    'the last symbol': [n - 1],
    'the first and the last symbol': [0, n - 1],
    'check symbols only': range(capacity, k),
    'a burst at the start': range(capacity),
    'a burst at the end': range(capacity, n - capacity),
  };
}

/** Words of a shortened code that no decoder may correct, built from their syndromes. */
export function impostors(code: Code): Record<string, Uint8Array> {
  const { size, alpha, times, wordWithSyndromes } = reedSolomon(code);
  const checks = code.n - code.k;
  const word = (syndrome: (i: number) => number) => wordWithSyndromes(range(checks).map(syndrome));
  const errorAtPower = (power: number, i: number) => alpha(code.step * power * (code.first + i));

  // No x makes x² + x equal this, so the recurrence that it gives has no roots.
  const rootless = range(size).find((c) => range(size).every((x) => (times(x, x) ^ x) !== c))!;
  const recurrence = [1, 1];
  for (const i of range(checks))
    recurrence.push(recurrence[i + 1] ^ times(rootless, recurrence[i]));

  return {
    'a root just outside the shortened code': word((i) => errorAtPower(code.n, i)),
    'a root at the far end of the full code': word((i) => errorAtPower(size - 2, i)),
    'one root inside and one outside': word((i) => errorAtPower(3, i) ^ errorAtPower(code.n, i)),
    'a repeated root': word((i) => (i % 2) * errorAtPower(5, i)),
    'fewer roots than the degree': word((i) => recurrence[i] ^ errorAtPower(7, i)),
    'a locator shorter than its recurrence': word((i) => Number(i === 0)),
    'only the last syndrome set': word((i) => Number(i === checks - 1)),
    'one error but for the last syndrome': word((i) => errorAtPower(9, i) ^ +(i === checks - 1)),
  };
}

/** What a DVB decoder gives for a packet that it cannot correct. */
export function flagged(received: Uint8Array) {
  const packet = received.slice(0, 188);
  packet[1] |= 0x80;
  return packet;
}
