// What the engine must not cost: time at the start, memory, and time on a huge program.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { Readable } from 'node:stream';
import type { Program } from '../../../core/assembler/program';
import type { EngineName } from '../../../core/machine/engine';
import { runReport } from '../../../core/machine/run-report';
import { SAMPLES, SBS } from '../../support/paths';
import { programOf, runProgram } from '../../support/programs';
import { seededRandom } from '../../support/random';
import {
  check,
  ENVIRONMENT,
  execute,
  medians,
  rounded,
  sbsRun,
  seconds,
  type Row,
} from './measure';
import type { Capture } from './packets';

export function startUpRow(): Row {
  const program = path.join(SAMPLES, 'gf-multiply.sbs');
  // The sample checks its own results, and a fault would fail the run.
  const [bare, ours] = medians(21, [
    () => seconds(() => execute(process.execPath, '-e', '0')),
    () => seconds(() => sbsRun(program)),
  ]);
  return {
    work: '`sbs run gf-multiply.sbs`, the whole process',
    ours: `${(ours * 1000).toFixed(0)} ms`,
    peer: `\`node -e 0\`: ${(bare * 1000).toFixed(0)} ms`,
    result: `${(ours / bare).toFixed(1)}×`,
    target: '≤ 2.5×',
    met: ours <= 2.5 * bare,
  };
}

/** Linux's `maxRSS` carries over from the parent process, so there it asks for the child's own. */
const PEAK_REPORTER = `
  const fs = require('node:fs');
  process.on('exit', () => {
    const status = process.platform === 'linux' ? fs.readFileSync('/proc/self/status', 'utf8') : '';
    fs.writeSync(2, String(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS));
  });`;

/** Decodes copies of the capture from a pipe, which spares the disk. */
async function peakMegabytes({ damaged, sent, output }: Capture, copies: number) {
  const reporter = `${output}.cjs`;
  fs.writeFileSync(reporter, PEAK_REPORTER);
  const args = ['-r', reporter, SBS, 'run', path.join(SAMPLES, 'dvb-decode.sbs'), '--input', '-'];
  const child = spawn(process.execPath, args, { env: ENVIRONMENT });
  const [actual, expected] = [createHash('md5'), createHash('md5')];
  let kilobytes = '';
  child.stdout.on('data', (bytes) => actual.update(bytes));
  child.stderr.on('data', (text) => (kilobytes += text));
  Readable.from(new Array(copies).fill(fs.readFileSync(damaged))).pipe(child.stdin);
  await once(child, 'close');
  for (const bytes of new Array(copies).fill(fs.readFileSync(sent))) expected.update(bytes);
  check(actual.digest('hex') === expected.digest('hex'), 'the piped run');
  return (Number(kilobytes) * 1024) / 1e6;
}

export async function memoryRow(capture: Capture): Promise<Row> {
  const [single, tenfold] = [await peakMegabytes(capture, 1), await peakMegabytes(capture, 10)];
  return {
    work: 'peak memory, with ten times the input',
    ours: `${tenfold.toFixed(0)} MB`,
    peer: `the capture alone: ${single.toFixed(0)} MB`,
    result: `${(tenfold / single).toFixed(2)}×`,
    target: 'the same, < 200 MB',
    met: tenfold < 200 && tenfold < 1.1 * single,
  };
}

const HUGE_LENGTH = 100_000;
/** Translation is wasted most on a run that ends soon after it, so several lengths are tried. */
const HUGE_ROUNDS = [1, 15, 30, 100];

/** Two endless loops: of GF work, and of scalar work with a branch in every fifth line. */
function hugePrograms() {
  const { below } = seededRandom(6);
  const [r, v] = [() => `r${below(12)}`, () => `v${below(8)}`];
  const galois = () =>
    `rset ${v()}, ${r()}, ${below(16)}\nrgfmac ${v()}, ${v()}, ${v()}, ${v()}\n` +
    `rgfnorm ${v()}, ${v()}, ${v()}, 6\nxori ${r()}, ${r()}, 9\nmul ${r()}, ${r()}, ${r()}`;
  const branchy = (_: unknown, i: number) =>
    `addi ${r()}, ${r()}, 77\nsw ${r()}, [sp-8]\nbltu ${r()}, ${r()}, to${i}\nxor ${r()}, ${r()}, ${r()}\n` +
    `to${i}: lb ${r()}, [sp-5]`;
  return [galois, branchy].map((group) =>
    programOf(`top:\n${Array.from({ length: HUGE_LENGTH / 5 }, group).join('\n')}\nj top`),
  );
}

function timedRun(program: Program, maxSteps: number, engine?: EngineName) {
  const start = performance.now();
  // A copy of the program shares no translations with it.
  const { machine } = runProgram({ ...program }, { engine, maxSteps });
  return { time: (performance.now() - start) / 1000, state: JSON.stringify(runReport(machine)) };
}

export function hugeProgramRow(): Row {
  const pairs = hugePrograms().flatMap((program) =>
    HUGE_ROUNDS.map((rounds) => {
      const ours = timedRun(program, rounds * HUGE_LENGTH);
      const plain = timedRun(program, rounds * HUGE_LENGTH, 'interpreter');
      check(ours.state === plain.state, 'the huge program');
      return { ours: ours.time, plain: plain.time, loss: ours.time - plain.time };
    }),
  );
  const [{ ours, plain, loss }] = pairs.sort((a, b) => b.loss - a.loss);
  return {
    work: `${rounded(HUGE_LENGTH)} instructions, the worst of ${pairs.length} runs`,
    ours: `${ours.toFixed(2)} s`,
    peer: `the interpreter: ${plain.toFixed(2)} s`,
    result: `${loss < 0 ? '' : '+'}${loss.toFixed(2)} s`,
    target: '≤ +1 s',
    met: loss <= 1,
  };
}
