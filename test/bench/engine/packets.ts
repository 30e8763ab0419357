// DVB packets through our programs and through the peers. libfec makes the codewords.
import zxing from '@zxing/library';
import fs from 'node:fs';
import path from 'node:path';
import { SAMPLES } from '../../support/paths';
import { seededRandom } from '../../support/random';
import { DVB } from '../../support/reed-solomon';
import {
  atLeast,
  check,
  execute,
  HERE,
  medians,
  rounded,
  sbsRun,
  seconds,
  type Row,
} from './measure';

const { n: N, k: K } = DVB;
const ERRORS = 8;
const ROUNDS = 3;

export type Capture = ReturnType<typeof makeCapture>;

export function makeCapture(folder: string, packets: number) {
  const [libfec, sent, clean, damaged, output] = 'libfec sent clean damaged output'
    .split(' ')
    .map((name) => path.join(folder, name));
  execute('gcc', '-O2', '-o', libfec, path.join(HERE, 'libfec.c'), '-lfec');
  const random = seededRandom(6);
  fs.writeFileSync(sent, new Uint32Array((packets * K) / 4).map(random.word));
  execute(libfec, 'encode', sent, clean);
  const bytes = fs.readFileSync(clean);
  for (let start = 0; start < bytes.length; start += N) {
    for (const at of random.distinct(ERRORS, N)) bytes[start + at] ^= 1 + random.below(255);
  }
  fs.writeFileSync(damaged, bytes);
  return { packets, libfec, sent, clean, damaged, output };
}

function decodeWithZxing({ damaged, output, packets }: Capture) {
  const decoder = new zxing.ReedSolomonDecoder(zxing.GenericGF.QR_CODE_FIELD_256);
  const received = fs.readFileSync(damaged);
  const decoded = new Uint8Array(packets * K);
  const word = new Int32Array(N);
  for (let packet = 0; packet < packets; packet++) {
    word.set(received.subarray(packet * N, (packet + 1) * N));
    decoder.decode(word, N - K);
    decoded.set(word.subarray(0, K), packet * K);
  }
  fs.writeFileSync(output, decoded);
}

/** Packets a second, for work that has to leave a copy of `expected` in the output file. */
function rateOf({ packets, output }: Capture, name: string, expected: string, work: () => unknown) {
  const rate = packets / seconds(work);
  check(fs.readFileSync(output).equals(fs.readFileSync(expected)), name);
  fs.rmSync(output);
  return rate;
}

/** The rates of libfec and then of each program. */
function race(capture: Capture, job: string, input: string, expected: string, programs: string[]) {
  const { libfec, output } = capture;
  return medians(ROUNDS, [
    () => rateOf(capture, 'libfec', expected, () => execute(libfec, job, input, output)),
    ...programs.map(
      (program) => () =>
        rateOf(capture, program, expected, () =>
          sbsRun(program, '--input', input, '--output', output),
        ),
    ),
  ]);
}

function row(work: string, ours: number, peer: string, theirs: number, target: number): Row {
  const [a, b] = [ours, theirs].map(rounded);
  return { work, ours: `${a} packets/s`, peer: `${peer}: ${b}`, ...atLeast(target, ours / theirs) };
}

function stepsPerPacket(program: string, { damaged, output, packets }: Capture) {
  const report = `${output}.json`;
  sbsRun(program, '--input', damaged, '--output', output, '--report', report);
  fs.rmSync(output);
  return JSON.parse(fs.readFileSync(report, 'utf8')).instructions / packets;
}

export function* packetRows(capture: Capture): Generator<Row> {
  const { sent, clean, damaged } = capture;
  const [decoder, encoder] = ['decode', 'encode'].map((job) =>
    path.join(SAMPLES, `dvb-${job}.sbs`),
  );
  const plain = path.join(HERE, 'plain-decoder.sbs');

  const [native, sample, firstAttempt] = race(capture, 'decode', damaged, sent, [decoder, plain]);
  const javascript = rateOf(capture, '@zxing/library', sent, () => decodeWithZxing(capture));
  yield row('`dvb-decode.sbs`, 8 errors a packet', sample, 'libfec', native, 1.5);
  yield row('the same', sample, '@zxing/library', javascript, 8);
  const steps = rounded(stepsPerPacket(plain, capture));
  yield row(
    `\`plain-decoder.sbs\`, 8 errors, ${steps} instructions a packet`,
    firstAttempt,
    'libfec',
    native,
    1,
  );

  const [nativeCheck, ourCheck] = race(capture, 'decode', clean, sent, [decoder]);
  yield row('`dvb-decode.sbs`, clean packets', ourCheck, 'libfec', nativeCheck, 3);
  const [nativeEncoder, ourEncoder] = race(capture, 'encode', sent, clean, [encoder]);
  yield row('`dvb-encode.sbs`', ourEncoder, 'libfec', nativeEncoder, 3);
}
