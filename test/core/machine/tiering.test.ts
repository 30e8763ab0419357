import { afterEach, describe, expect, it, vi } from 'vitest';
import { Interpreter } from '../../../core/machine/interpreter';
import { Machine } from '../../../core/machine/machine';
import { Translations } from '../../../core/machine/wasm/translations';
import { programOf, runProgram, runText } from '../../support/programs';

afterEach(() => vi.restoreAllMocks());

const countTo = (limit: number) => `
        li      r1, ${limit}
again:  addi    r2, r2, 1
        beqz    r2, never
        loop    r1, again
        halt
never:  halt    4`;

/** Counts the steps that interpreters take from now on. */
function watchInterpreter() {
  const seen = { steps: 0 };
  const { runPart } = Interpreter.prototype;
  vi.spyOn(Interpreter.prototype, 'runPart').mockImplementation(function (
    this: Interpreter,
    ...args
  ) {
    const before = this['progress'].steps;
    const stop = runPart.apply(this, args);
    seen.steps += this['progress'].steps - before;
    return stop;
  });
  return seen;
}

describe('the default engine', () => {
  it('translates nothing for a short run', () => {
    const translations = vi.spyOn(Translations, 'of');
    expect(runText(countTo(1000)).cpu.r[2]).toBe(1000);
    expect(translations).not.toHaveBeenCalled();
  });

  it('leaves the interpreter behind in a long run, and counts across the change', () => {
    const interpreted = watchInterpreter();
    const { machine } = runText(countTo(1_000_000));
    expect([...machine.counts()]).toEqual([1, 1e6, 1e6, 1e6, 1, 0, 0]);
    expect([...machine.takenCounts()]).toEqual([0, 0, 0, 1e6 - 1, 0, 0, 0]);
    expect(interpreted.steps).toBeLessThan(50_000);
  });

  it('translates a program once for all its machines, whatever their breakpoints', () => {
    const program = programOf(countTo(100_000));
    runProgram(program);
    const { codeBytes } = Translations.of(program);
    const interpreted = watchInterpreter();
    const machine = new Machine(program);
    expect(machine.run(Infinity, { breakpoints: new Set([4, 5]) }).reason).toBe('breakpoint');
    expect(machine.cpu.r[2]).toBe(100_000);
    expect(interpreted.steps).toBeLessThan(50_000);
    expect(Translations.of(program).codeBytes).toBe(codeBytes);
  });

  it('translates only a little of a huge program in one slice, or on trust', () => {
    const program = programOf('top: .rept 20000\nrgfmul v0, v1, v2\nrxor v1, v1, v0\n.endr\nj top');
    const machine = new Machine(program, { engine: 'wasm' });
    machine.run(100_000);
    expect(Translations.of(program).codeBytes).toBeLessThan(100_000);
    const other = { ...program };
    new Machine(other, { engine: 'wasm', maxSteps: 1 }).run(1e9);
    expect(Translations.of(other).codeBytes).toBeLessThan(300_000);
  });
});

describe('a forced engine', () => {
  it('wasm translates from the first step', () => {
    const interpreted = watchInterpreter();
    expect(runText(countTo(10), { engine: 'wasm' }).cpu.r[2]).toBe(10);
    expect(interpreted.steps).toBe(1);
  });

  it('interpreter never translates', () => {
    const interpreted = watchInterpreter();
    const { machine } = runText(countTo(100_000), { engine: 'interpreter' });
    expect(interpreted.steps).toBe(machine.steps);
  });
});

it('resumes from a breakpoint at the start of a trace without interpreting it', () => {
  const machine = new Machine(programOf(countTo(10)), { engine: 'wasm' });
  const stops = { breakpoints: new Set([1]) };
  const interpreted = watchInterpreter();
  for (let round = 0; round < 10; round++) {
    expect(machine.run(1000, stops).reason).toBe('breakpoint');
    expect(machine.cpu.r[2]).toBe(round);
  }
  expect(interpreted.steps).toBe(0);
});

it('carries on in the interpreter where no WebAssembly memory is to be had', () => {
  vi.spyOn(WebAssembly, 'Memory').mockImplementation(function () {
    throw new RangeError('could not allocate memory');
  });
  expect(runText(countTo(100_000), { engine: 'wasm' }).cpu.r[2]).toBe(100_000);
});
