import { describe, expect, test } from 'vitest';
import type { Program } from '../../../core/assembler/program';
import { MAX_MEMORY_SIZE } from '../../../core/isa/cpu';
import { registerOf } from '../../../core/isa/registers';
import { History, HISTORY_BYTES, type HistoryOptions } from '../../../core/machine/history/history';
import { isFinal, Machine } from '../../../core/machine/machine';
import { MemoryHost } from '../../../core/machine/memory-host';
import { stateOf } from '../../support/machine-state';
import { programOf } from '../../support/programs';
import { seededRandom } from '../../support/random';

/** Fills all memory over and over, a word every `stride` bytes, with a value that keeps changing. */
const sweeper = (memory: number, stride: number) =>
  programOf(`
        .memory ${memory}
        li      r3, ${stride}
        li      r4, ${memory}
sweep:  li      r1, 0x1000
.next:  call    mix
        sw      r2, [r1]
        add     r1, r1, r3
        bltu    r1, r4, .next
        j       sweep
mix:    addi    r2, r2, 77
        add     r2, r2, r5
        ret`);

function start(program: Program, options?: HistoryOptions) {
  const machine = new Machine(program, { host: new MemoryHost() });
  const sameBytes = (a: Uint8Array, b: Uint8Array) => Buffer.compare(a, b) === 0;
  const history = new History(machine, options ?? { sameBytes });
  const goTo = (step: number) => {
    if (step < machine.steps) history.restore(history.latest(step));
    while (machine.steps < step) expect(isFinal(history.run(step - machine.steps))).toBe(false);
  };
  return { machine, history, goTo };
}

/** The state of a plain run, with r5 set at some steps. */
function plainState(program: Program, step: number, edits = new Map<number, number>()) {
  const machine = new Machine(program, { engine: 'interpreter' });
  for (const [at, value] of [...edits].filter(([at]) => at <= step)) {
    machine.run(at - machine.steps);
    machine.cpu.r[5] = value;
  }
  machine.run(step - machine.steps);
  return stateOf(machine);
}

describe('History', () => {
  test('reaches any moment exactly, through thinning and edits, and keeps to its bound', () => {
    // The last page of this memory is not a whole one.
    const program = sweeper(100_000, 4000);
    const maxBytes = 500_000;
    const { machine, history, goTo } = start(program, { maxBytes });
    const random = seededRandom(5);
    const edits = new Map<number, number>();
    for (let round = 0; round < 400; round++) {
      const step = Math.max(0, machine.steps + random.below(700) - 300);
      goTo(step);
      if (random.below(3) === 0) history.keep();
      if (random.below(2) === 0) history.save();
      if (random.below(8) === 0) {
        for (const at of edits.keys()) if (at > step) edits.delete(at);
        edits.set(step, round);
        history.edit({ register: registerOf('scalar', 5), offset: 0, values: [round] });
      }
      expect(stateOf(machine)).toEqual(plainState(program, step, edits));
      expect(history.bytes).toBeLessThanOrEqual(maxBytes);
    }
    expect(edits.size).toBeGreaterThan(5);
  });

  test('keeps to its bound when all of the largest memory keeps changing', () => {
    const program = sweeper(MAX_MEMORY_SIZE, 8192);
    const { machine, history, goTo } = start(program);
    const sweep = (MAX_MEMORY_SIZE / 8192) * 7;
    for (let round = 1; round <= 6; round++) {
      goTo(round * sweep);
      if (round === 2) history.keep();
      history.save();
      expect(history.bytes).toBeLessThanOrEqual(HISTORY_BYTES);
    }
    expect(history.bytes).toBeGreaterThan(3 * MAX_MEMORY_SIZE);
    goTo(3 * sweep + 1);
    expect(stateOf(machine)).toEqual(plainState(program, 3 * sweep + 1));
  });

  test('thins the far past more than the near', () => {
    const { history, goTo } = start(programOf('again: j again'));
    const end = 5000;
    for (let step = 1; step <= end; step++) {
      goTo(step);
      history.save();
    }
    const replayTo = (step: number) => step - history.latest(step).step;
    for (let distance = 1; distance < end; distance++) {
      expect(replayTo(end - distance)).toBeLessThanOrEqual(distance / 10);
    }
    expect(history.bytes).toBeLessThan(5e6);
  });

  test('a kept checkpoint still reads as it was after an edit has replaced it', () => {
    const { history, goTo } = start(sweeper(0x9000, 4));
    goTo(70_000);
    const before = history.keep();
    const bytes = before.read(0x3ffe, 0x4004);
    history.edit({ offset: 0x3ffe, values: new Uint8Array(0x4004).fill(1) });
    goTo(140_000);
    history.save();
    expect(before.read(0x3ffe, 0x4004)).toEqual(bytes);
    expect(new Set(bytes).size).toBeGreaterThan(200);
  });

  test('refuses an edit that it has no room to remember', () => {
    const { machine, history } = start(sweeper(100_000, 4), { maxBytes: 500_000 });
    const values = new Uint8Array(50_000).fill(1);
    expect(() => history.edit({ offset: 0x1000, values })).toThrow('no room for this edit');
    expect(machine.cpu.memory[0x1000]).toBe(0);
  });
});
