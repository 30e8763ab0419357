import { END_MARK, type Program } from '../assembler/program';
import type { Cpu } from '../isa/cpu';
import { HALT, type Behaviour } from '../isa/definition';
import { Fault } from '../isa/fault';
import type { Engine, Progress, Stop, Stops } from './engine';

const ARGS_PER_INSTRUCTION = 4;
const END = 1;
const BREAKPOINT = 2;
const HANDOVER = 4;

/** The meaning of a program: each instruction's own behaviour, one after the other. */
export class Interpreter implements Engine {
  private readonly behaviours: Behaviour[];
  private readonly args: Int32Array;
  private readonly marks: Uint8Array;
  private marked?: ReadonlySet<number>;

  constructor(
    { instructions }: Program,
    private readonly cpu: Cpu,
    private readonly progress: Progress,
  ) {
    this.behaviours = instructions.map(({ form }) => form.run);
    this.args = new Int32Array(instructions.length * ARGS_PER_INSTRUCTION);
    this.marks = new Uint8Array(instructions.length);
    instructions.forEach(({ args, definition }, index) => {
      this.args.set(args, index * ARGS_PER_INSTRUCTION);
      if (definition === END_MARK) this.marks[index] = END;
    });
  }

  run(budget: number, stops: Stops): Stop {
    return this.runPart(budget, stops, true);
  }

  /** From now on, a part of a slice that reaches this instruction gives up its budget there. */
  handOverAt(index: number): void {
    this.marks[index] |= HANDOVER;
  }

  /** Runs a part of a slice. Only the first instruction of the slice is exempt from breakpoints. */
  runPart(budget: number, { breakpoints, minDepth = 0 }: Stops, startsSlice: boolean): Stop {
    this.mark(breakpoints);
    const { cpu, progress, behaviours, args, marks } = this;
    const { counts, taken } = progress;
    let steps = 0;
    try {
      for (let pc = cpu.pc; ; cpu.pc = pc) {
        const mark = marks[pc];
        if (mark & END) return { reason: 'ended' };
        if (mark & BREAKPOINT && (steps > 0 || !startsSlice)) return { reason: 'breakpoint' };
        if (progress.interrupted) return { reason: 'interrupt' };
        if (steps >= budget || (mark & HANDOVER && steps > 0)) return { reason: 'budget' };

        const at = pc * ARGS_PER_INSTRUCTION;
        const next = behaviours[pc](cpu, args[at], args[at + 1], args[at + 2], args[at + 3]);
        steps++;
        counts[pc]++;
        if (next === undefined) {
          pc++;
          continue;
        }
        if (next === HALT) return { reason: 'halted' };
        taken[pc]++;
        pc = next;
        if (cpu.depth < minDepth && !(marks[pc] & END)) {
          cpu.pc = pc;
          return { reason: 'returned' };
        }
      }
    } catch (error) {
      if (error instanceof Fault) return { reason: 'fault', fault: error };
      throw error;
    } finally {
      progress.steps += steps;
    }
  }

  private mark(breakpoints: ReadonlySet<number> | undefined): void {
    if (breakpoints === this.marked) return;
    for (const index of this.marked ?? []) this.marks[index] &= ~BREAKPOINT;
    for (const index of breakpoints ?? []) this.marks[index] |= BREAKPOINT;
    this.marked = breakpoints;
  }
}
