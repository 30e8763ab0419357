// The interpreter is the meaning. Here the WebAssembly engine has to match it, slice by slice.
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import type { Program } from '../../../core/assembler/program';
import { PRODUCT_LAYOUTS } from '../../../core/gf/datapath';
import { STATE_OFFSETS, type Host } from '../../../core/isa/cpu';
import { INSTRUCTIONS } from '../../../core/isa/instruction-set';
import { ENGINE_NAMES, type Stop, type Stops } from '../../../core/machine/engine';
import { isFinal, Machine, type MachineOptions } from '../../../core/machine/machine';
import { Runtime } from '../../../core/machine/wasm/runtime';
import { programOf } from '../../support/programs';
import { seededRandom, type Random } from '../../support/random';
import { MEMORY_SIZE, randomProgram, randomScalars } from './random-program';

const SEEDS = Number(process.env.SBS_SEEDS ?? 60);

const INPUT = seededRandom(0).bytes(1500);

function readInput(target: Uint8Array, position: number) {
  const bytes = INPUT.subarray(position, position + target.length);
  target.set(bytes);
  return bytes.length;
}

/** A host that notes the machine's state at each call, and sometimes interrupts. */
function watchfulHost(calls: unknown[], machine: () => Machine): Host {
  const note = (...what: unknown[]) => {
    const { pc, depth, r, v } = machine().cpu;
    if (calls.push([...what, pc, depth, r.join(), v.join()]) % 5 === 0) machine().interrupt();
  };
  return {
    hasInput: true,
    read(target, position) {
      note('read', target.length, position);
      return readInput(target, position);
    },
    write: (bytes, position) => note('write', bytes.join(), position),
    print: (line, position) => note('print', line, position),
  };
}

/** A host that lets the engine move bytes in bulk. */
function bulkHost(calls: unknown[]): Host {
  return {
    hasInput: true,
    mergesWrites: true,
    peek: (position) => INPUT.subarray(position, position + 200),
    read: readInput,
    write: (bytes, position) => bytes.forEach((byte, i) => calls.push([position + i, byte])),
    print: (line, position) => calls.push([line, position]),
  };
}

function observed(program: Program, options: MachineOptions, inBulk: boolean) {
  const calls: unknown[] = [];
  const host = inBulk ? bulkHost(calls) : watchfulHost(calls, () => machine);
  const machine: Machine = new Machine(program, { host, ...options });
  return { machine, calls };
}

type Observed = ReturnType<typeof observed>;

function outcome({ machine, calls }: Observed, stop: Stop) {
  const { pc, depth, exitStatus, bytesRead, bytesWritten, linesPrinted, r, v, ac } = machine.cpu;
  return JSON.stringify({
    stop: stop.reason === 'fault' ? [stop.fault.code, stop.fault.message] : stop.reason,
    at: { steps: machine.steps, pc, depth, exitStatus, bytesRead, bytesWritten, linesPrinted },
    registers: [r.join(), v.join(), ac.join()],
    calls: calls.splice(0),
  });
}

const stateOf = ({ machine }: Observed) =>
  Buffer.from(machine.cpu.buffer, 0, STATE_OFFSETS.memory + MEMORY_SIZE);

/** Starts afresh somewhere, as a debugger may, so that a fault or a tight loop is not the end. */
function scramble(pair: Observed[], random: Random) {
  const scalars = randomScalars(random);
  const lanes = new Uint16Array(random.bytes(256).buffer);
  if (random.below(2)) lanes.fill(random.pick([0, 0x1d00, 0x1021]), 16, 32);
  const pc = random.below(pair[0].machine.program.end);
  const bytesRead = random.below(INPUT.length);
  const depth = random.pick([0, 0, 3, 1022]);
  for (const { machine } of pair) {
    machine.cpu.r.set(scalars);
    machine.cpu.v.set(lanes);
    Object.assign(machine.cpu, { pc, depth, bytesRead });
    machine.resumeAt(machine.steps);
  }
}

function randomStops(random: Random, { program, cpu }: Machine): Stops {
  const count = Math.min(random.pick([0, 0, 1, 5, 20]), program.end);
  return {
    breakpoints: count ? new Set(random.distinct(count, program.end + 1)) : undefined,
    minDepth: random.below(4) ? undefined : cpu.depth + random.below(3) - 1,
  };
}

function compareEngines(seed: number, layout: string, seen: Set<unknown>) {
  const random = seededRandom(seed);
  const program = programOf(randomProgram(random, layout, random.pick([8, 60, 200, 500])));
  const maxSteps = random.below(5) ? Infinity : random.below(3000);
  const inBulk = random.below(2) === 0;
  const pair = ENGINE_NAMES.map((engine) => observed(program, { engine, maxSteps }, inBulk));
  const [reference, wasm] = pair;
  const memory = random.bytes(MEMORY_SIZE);
  for (const { machine } of pair) machine.cpu.memory.set(memory);
  scramble(pair, random);
  let stops: Stops = {};
  for (let slice = 0; slice < 300; slice++) {
    if (random.below(8) === 0) stops = randomStops(random, reference.machine);
    const budget = random.pick([0, 1, random.below(30), random.below(300), 500, 500]);
    const [expected, actual] = pair.map(({ machine }) => machine.run(budget, stops));
    const place = `seed ${seed}, slice ${slice}`;
    expect(outcome(wasm, actual), place).toBe(outcome(reference, expected));
    expect(stateOf(wasm).compare(stateOf(reference)), place).toBe(0);
    seen.add(expected.reason === 'fault' ? expected.fault.code : expected.reason);
    if (isFinal(expected) || random.below(3) === 0) scramble(pair, random);
    if (random.below(100) === 0) wasm.machine.counts();
  }
  expect(wasm.machine.counts().join(), `seed ${seed}`).toBe(reference.machine.counts().join());
  expect(wasm.machine.takenCounts().join()).toBe(reference.machine.takenCounts().join());
}

/** Adds to `seen` each form that translated code has executed, going by its own counters. */
function watchTranslatedForms(seen: Set<unknown>) {
  const { settleCounts } = Runtime.prototype;
  const spy = vi.spyOn(Runtime.prototype, 'settleCounts');
  onTestFinished(() => spy.mockRestore());
  spy.mockImplementation(function (this: Runtime) {
    const progress = this['progress'];
    const before = progress.counts.slice();
    settleCounts.call(this);
    this.translations.program.instructions.forEach(({ form }, pc) => {
      if (progress.counts[pc] > before[pc]) seen.add(form);
    });
  });
}

describe.each(PRODUCT_LAYOUTS)('random programs under .product %s', (layout) => {
  it('cannot tell the engines apart', { timeout: 5000 * SEEDS }, () => {
    const seen = new Set<unknown>();
    watchTranslatedForms(seen);
    for (let seed = 0; seed < SEEDS; seed++) {
      compareEngines(2 * seed + PRODUCT_LAYOUTS.indexOf(layout), layout, seen);
    }
    const neverTranslated = INSTRUCTIONS.filter(({ forms }) => forms.some((f) => !seen.has(f)));
    expect(neverTranslated.map(({ mnemonic }) => mnemonic)).toEqual(
      'hasinput print expectmem fail halt'.split(' '),
    );
    const endings = `budget interrupt breakpoint returned halted ended bad-address
      return-stack-overflow bad-exit-status expect-failed fail step-limit`.split(/\s+/);
    expect(endings.filter((ending) => !seen.has(ending))).toEqual([]);
  });
});
