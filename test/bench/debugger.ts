// Prints the debugger's table in docs/performance.md. Times are a client's, from a request to its stop.
// A wrong result ends it; a missed target is marked, and makes the exit status 1.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Breakpoints } from '../../debugger/runtime/breakpoints';
import { DebugConsole } from '../../debugger/runtime/console';
import { prepareLaunch } from '../../debugger/runtime/launch';
import { Runtime } from '../../debugger/runtime/runtime';
import { Debugger } from '../support/debug-client';
import { SAMPLES } from '../support/paths';
import { seededRandom } from '../support/random';
import { DVB } from '../support/reed-solomon';
import { check, rounded, sbsRun, seconds } from './engine/measure';

const STEPS = 100_000_000;
const PACKETS = 400_000;
const ROUNDS = 5;
const LOOP = 'again: addi r1, r1, 1\nj again';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sbs-bench-'));
const file = (name: string) => path.join(folder, name);
const DECODER = path.join(SAMPLES, 'dvb-decode.sbs');
const DECODE = { program: DECODER, input: file('damaged'), output: file('output') };

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

function print(work: string, result: string, target = '', met = true) {
  console.log(`| ${work} | ${met ? result : `${result} (missed)`} | ${target} |`);
  if (!met) process.exitCode = 1;
}

function printWorst(work: string, times: number[], limit: number) {
  const worst = Math.max(...times);
  const result = `${median(times).toFixed(0)} ms, at worst ${worst.toFixed(0)}`;
  print(work, result, `< ${limit} ms`, worst < limit);
}

function program(name: string, text: string) {
  fs.writeFileSync(file(name), text);
  return { program: file(name) };
}

/** Changes every page of memory again and again, so that checkpoints can share nothing. */
const sweeper = (mebibytes: number) =>
  program(
    `sweep-${mebibytes}.sbs`,
    `.memory ${mebibytes} << 20\nsweep: li r1, 0x1000\n.next: sw r2, [r1]\naddi r2, r2, 1\n` +
      'addi r1, r1, 16\nbltu r1, sp, .next\nj sweep',
  );

function makeCapture() {
  const random = seededRandom(5);
  fs.writeFileSync(file('sent'), new Uint32Array((PACKETS * DVB.k) / 4).map(random.word));
  sbsRun(path.join(SAMPLES, 'dvb-encode.sbs'), '--input', file('sent'), '--output', DECODE.input);
  const bytes = fs.readFileSync(DECODE.input);
  for (let start = 0; start < bytes.length; start += DVB.n) {
    for (const at of random.distinct(8, DVB.n)) bytes[start + at] ^= 1 + random.below(255);
  }
  fs.writeFileSync(DECODE.input, bytes);
}

async function session<T>(launch: object, work: (client: Debugger) => Promise<T>) {
  const client = new Debugger(folder);
  try {
    await client.ask('initialize');
    await client.ask('launch', { stopOnEntry: true, ...launch });
    await client.go('configurationDone');
    return await work(client);
  } finally {
    await client.close();
  }
}

async function milliseconds(work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function runPast(client: Debugger, steps: number) {
  await client.ask('continue');
  while ((await client.number('steps')) < steps) await sleep(5);
  await client.go('pause');
}

async function stepBackRow(work: string, launch: object) {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    await session(launch, async (client) => {
      await runPast(client, STEPS);
      const steps = await client.number('steps');
      for (let back = 0; back < 10; back++)
        times.push(await milliseconds(() => client.go('stepBack')));
      check((await client.number('steps')) === steps - 10, 'step back');
    });
  }
  printWorst(`step back after 100 million instructions: ${work}`, times, 50);
}

/** In this process, where the history can be asked. It runs on, to show that the bound holds. */
async function historyRow(work: string, launch: { program: string }) {
  const console = new DebugConsole(() => undefined);
  const listener = { stopped() {}, finished() {} };
  const runtime = new Runtime(prepareLaunch(launch, console), new Breakpoints(), console, listener);
  runtime.start();
  const peakUntil = async (steps: number) => {
    let peak = 0;
    while (runtime.isRunning && runtime.machine.steps < steps) {
      await new Promise((next) => setImmediate(next));
      peak = Math.max(peak, runtime.timeline.history.bytes / 1e6);
    }
    return peak;
  };
  const [first, later] = [await peakUntil(STEPS), await peakUntil(50 * STEPS)];
  const result = `${rounded(first)} MB; ${rounded(later)} MB by ${rounded(runtime.machine.steps / 1e9)} billion`;
  runtime.close();
  print(`history after 100 million instructions: ${work}`, result, '< 256 MB', later < 256);
}

async function pauseRow(work: string, launch: object) {
  const times: number[] = [];
  await session(launch, async (client) => {
    for (let round = 0; round < 20; round++) {
      await client.ask('continue');
      await sleep(10 + 13 * round);
      times.push(await milliseconds(() => client.go('pause')));
    }
  });
  printWorst(`pause: ${work}`, times, 100);
}

async function continueRow() {
  const checkOutput = (what: string) => {
    check(fs.readFileSync(DECODE.output).equals(fs.readFileSync(file('sent'))), what);
    fs.rmSync(DECODE.output);
  };
  const ratios = [];
  for (let round = 0; round < ROUNDS; round++) {
    const plain = seconds(() =>
      sbsRun(DECODER, '--input', DECODE.input, '--output', DECODE.output),
    );
    checkOutput('sbs run');
    // Like `sbs run`, it is timed from the start of its process.
    const debugged = await milliseconds(() =>
      session(DECODE, async (client) => {
        await client.ask('setFunctionBreakpoints', { breakpoints: [{ name: 'flag_packet' }] });
        check((await client.go('continue')).exitCode === 0, 'continue');
      }),
    );
    checkOutput('continue');
    ratios.push((1000 * plain) / debugged);
  }
  const work = `continue through ${rounded(PACKETS)} packets, with a breakpoint that is not hit`;
  const ratio = median(ratios);
  print(work, `${(100 * ratio).toFixed(0)}% of \`sbs run\``, '≥ 70%', ratio >= 0.7);
}

async function whoWroteRow() {
  const time = await session(DECODE, async (client) => {
    await runPast(client, STEPS);
    return milliseconds(() => client.ask('sandblaster/whoWrote', { expression: 'odd_lanes[0]' }));
  });
  print('search 100 million instructions for a write to a byte', `${(time / 1000).toFixed(1)} s`);
}

try {
  makeCapture();
  console.log(`Node ${process.versions.node}, ${os.cpus().length} × ${os.cpus()[0].model}\n`);
  console.log('| Work | Result | Target |\n| --- | --: | --: |');
  const runs: [string, { program: string }][] = [
    ['`dvb-decode.sbs`', DECODE],
    ['all of 1 MiB changing', sweeper(1)],
    ['a loop in 64 MiB', program('large.sbs', `.memory 64 << 20\n${LOOP}`)],
    ['all of 64 MiB changing', sweeper(64)],
  ];
  for (const [work, launch] of runs) await stepBackRow(work, launch);
  await pauseRow('an endless loop', program('loop.sbs', LOOP));
  await pauseRow('a flood of `print`', program('flood.sbs', 'again: print "{v0:poly}"\nj again'));
  await pauseRow('all of 64 MiB changing', sweeper(64));
  await continueRow();
  await whoWroteRow();
  for (const [work, launch] of runs) await historyRow(work, launch);
} finally {
  fs.rmSync(folder, { recursive: true });
}
