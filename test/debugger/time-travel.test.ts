// The runtime itself, against plain runs of the interpreter.
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { isFinal, Machine } from '../../core/machine/machine';
import { MemoryHost } from '../../core/machine/memory-host';
import { Breakpoints } from '../../debugger/runtime/breakpoints';
import { DebugConsole } from '../../debugger/runtime/console';
import { prepareLaunch } from '../../debugger/runtime/launch';
import { Runtime } from '../../debugger/runtime/runtime';
import { randomProgram, randomScalars } from '../core/machine/random-program';
import { stateOf } from '../support/machine-state';
import { SAMPLES } from '../support/paths';
import { seededRandom, type Random } from '../support/random';
import { scratchFolder } from '../support/sbs';

const SEEDS = Array.from({ length: 25 }, (_, seed) => seed);

async function debug(text: string, input: Uint8Array) {
  const cwd = scratchFolder({ in: input });
  const program = path.join(SAMPLES, 'unsaved.sbs');
  const options = { cwd, program, input: 'in', output: 'out', stopOnEntry: true };
  const console = new DebugConsole(() => undefined);
  const launch = prepareLaunch({ ...options, unsaved: { [program]: text } }, console);
  const breakpoints = new Breakpoints();
  breakpoints.stopAtEnd = true;
  let settle: { resolve(value?: unknown): void; reject(cause: unknown): void };
  const runtime = new Runtime(launch, breakpoints, console, {
    stopped: () => settle.resolve(),
    finished: (end) => settle.reject(end),
  });
  onTestFinished(() => runtime.close());
  const go = (move: () => void) =>
    new Promise((resolve, reject) => {
      settle = { resolve, reject };
      move();
    });
  await go(() => runtime.start());
  const plainRun = () => {
    const host = new MemoryHost(input);
    return { host, machine: new Machine(launch.assembly.program, { host, engine: 'interpreter' }) };
  };
  const output = () => new Uint8Array(fs.readFileSync(path.join(cwd, 'out')));
  return { runtime, breakpoints, go, plainRun, output };
}

function randomSession(random: Random) {
  const setUp = randomScalars(random).map((value, index) => `li r${index}, ${value}`);
  return debug([...setUp, randomProgram(random, 'flush', 80)].join('\n'), random.bytes(300));
}

const decoderSession = (random: Random) =>
  debug(fs.readFileSync(path.join(SAMPLES, 'dvb-decode.sbs'), 'utf8'), random.bytes(3 * 204));

test.each(SEEDS)('n steps forward and m back equal n − m forward (seed %i)', async (seed) => {
  const random = seededRandom(seed);
  const { runtime, go, plainRun, output } = await (seed % 3 ? randomSession : decoderSession)(
    random,
  );
  const kinds = seed % 2 ? (['in'] as const) : (['in', 'in', 'in', 'over', 'over'] as const);
  const reference = plainRun();
  const trail = [{ state: stateOf(runtime.machine), site: runtime.site }];
  let furthest = 0;
  for (let round = 0; round < 3; round++) {
    for (let n = random.below(150); n > 0; n--) {
      // A random routine may never return.
      const kind = seed % 3 ? 'in' : random.pick(kinds);
      await go(() => runtime.step(kind));
      if (runtime.here.end) break;
      trail.push({ state: stateOf(runtime.machine), site: runtime.site });
    }
    furthest = Math.max(furthest, runtime.machine.steps);
    if (runtime.here.end) break;
    for (let m = random.below(trail.length); m > 0; m--) {
      await go(() => runtime.stepBack());
      trail.pop();
      expect({ state: stateOf(runtime.machine), site: runtime.site }).toEqual(trail.at(-1));
    }
  }
  reference.machine.run(runtime.machine.steps);
  expect(stateOf(runtime.machine)).toEqual(stateOf(reference.machine));
  reference.machine.run(furthest - reference.machine.steps);
  expect(output()).toEqual(reference.host.output);
});

test.each(SEEDS.slice(0, 8))(
  'breakpoints stop where a trace says, both ways (seed %i)',
  async (seed) => {
    const random = seededRandom(seed);
    const { runtime, breakpoints, go, plainRun } = await decoderSession(random);
    const { machine } = plainRun();
    const trace: number[] = [];
    do trace.push(machine.cpu.pc);
    while (!isFinal(machine.run(1)));
    const [pc, every] = [random.pick(trace.slice(1)), 1 + random.below(4)];
    breakpoints.set('', [{ target: { kind: 'instruction', pc }, hitCondition: `% ${every}` }]);
    const visits = trace.flatMap((at, step) => (at === pc ? step : []));
    const expected = visits.filter((_, index) => (index + 1) % every === 0);

    const stops = async (move: () => void) => {
      const steps = [];
      for (await go(move); runtime.here.reason === 'trap'; await go(move))
        steps.push(runtime.machine.steps);
      return steps;
    };
    expect(await stops(() => runtime.continue())).toEqual(expected);
    expect(await stops(() => runtime.reverseContinue())).toEqual(expected.toReversed());
  },
);
