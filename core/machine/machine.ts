import type { Program, Test } from '../assembler/program';
import { Cpu, DATA_START, type Host } from '../isa/cpu';
import { Fault } from '../isa/fault';
import { STACK_POINTER } from '../isa/registers';
import type { Engine, EngineName, Progress, Stop, Stops } from './engine';
import { Interpreter } from './interpreter';
import { WasmEngine } from './wasm/engine';
import { allocateMemory } from './wasm/memory';

export interface MachineOptions {
  readonly host?: Host;
  /** Start at this test in place of `main`. */
  readonly test?: Test;
  /** Attempting one step more than this is a fault. */
  readonly maxSteps?: number;
  /** Forces one engine. By default a run starts on the interpreter, and hot code is translated. */
  readonly engine?: EngineName;
}

/** Whether the run cannot go on from this stop. */
export function isFinal({ reason }: Stop): boolean {
  return reason === 'halted' || reason === 'ended' || reason === 'fault';
}

/** One run of a program. */
export class Machine {
  readonly cpu: Cpu;
  private readonly progress: Progress;
  private readonly engine: Engine;
  private readonly maxSteps: number;
  private halted = false;

  constructor(
    readonly program: Program,
    { host, test, maxSteps = Infinity, engine }: MachineOptions = {},
  ) {
    const memory = engine === 'interpreter' ? undefined : allocateMemory(program);
    this.cpu = new Cpu(program, host, memory?.buffer);
    this.cpu.memory.set(program.data, DATA_START);
    this.cpu.r[STACK_POINTER] = program.memorySize;
    this.cpu.pc = (test ?? program).entry;
    this.maxSteps = maxSteps;
    const { length } = program.instructions;
    this.progress = {
      steps: 0,
      interrupted: false,
      counts: new Float64Array(length),
      taken: new Float64Array(length),
    };
    this.engine = memory
      ? new WasmEngine(program, this.cpu, this.progress, { memory, eager: engine === 'wasm' })
      : new Interpreter(program, this.cpu, this.progress);
  }

  /** The instructions executed so far. */
  get steps(): number {
    return this.progress.steps;
  }

  /** How often each instruction has executed. */
  counts(): Float64Array {
    this.engine.settleCounts();
    return this.progress.counts;
  }

  /** How often each branch has been taken. */
  takenCounts(): Float64Array {
    this.engine.settleCounts();
    return this.progress.taken;
  }

  /** Runs one slice of at most `budget` instructions. */
  run(budget = Infinity, stops: Stops = {}): Stop {
    if (this.halted) return { reason: 'halted' };
    const allowed = this.maxSteps - this.steps;
    this.progress.interrupted = false;
    const stop = this.engine.run(Math.min(budget, allowed), stops);
    this.halted = stop.reason === 'halted';
    if (stop.reason !== 'budget' || budget <= allowed) return stop;
    const fault = new Fault('step-limit', `the limit of ${this.maxSteps} steps is used up`);
    return { reason: 'fault', fault };
  }

  /** For the host to call: ends the slice once the current instruction is done. */
  interrupt(): void {
    this.progress.interrupted = true;
  }

  /** Goes on from `steps`, once the caller has put that moment's state into `cpu`. Counts stay. */
  resumeAt(steps: number): void {
    this.progress.steps = steps;
    this.halted = false;
  }

  /** The current instruction, then each open `call`, innermost first. */
  callStack(): number[] {
    const { pc, returnStack, depth } = this.cpu;
    return [pc, ...Array.from(returnStack.subarray(0, depth), (next) => next - 1).reverse()];
  }
}
