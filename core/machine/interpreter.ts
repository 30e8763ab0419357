import { END_MARK, type Instruction, type Program } from '../assembler/program';
import type { Cpu } from '../isa/cpu';
import { HALT, type Behaviour } from '../isa/definition';
import { Fault } from '../isa/fault';
import type { Engine, Progress, Stop, Stops } from './engine';

const END = 1;
const BREAKPOINT = 2;
const HANDOVER = 4;
/** The instruction before this one may call the host, which may interrupt. */
const AFTER_HOST = 8;

/** All that one step needs, in one object, which V8 reads faster than several arrays. */
interface Decoded {
  readonly run: Behaviour;
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  marks: number;
  /** Executions and jumps since `settleCounts`. */
  count: number;
  taken: number;
}

function decode({ form, args, definition }: Instruction, before?: Instruction): Decoded {
  const marks =
    (definition === END_MARK ? END : 0) | (before?.form.touches === 'host' ? AFTER_HOST : 0);
  const [a, b, c, d] = [args[0] | 0, args[1] | 0, args[2] | 0, args[3] | 0];
  return { run: form.run, a, b, c, d, marks, count: 0, taken: 0 };
}

/** The meaning of a program: each instruction's own behaviour, one after the other. */
export class Interpreter implements Engine {
  private readonly code: Decoded[];
  private marked?: ReadonlySet<number>;

  constructor(
    { instructions }: Program,
    private readonly cpu: Cpu,
    private readonly progress: Progress,
  ) {
    this.code = instructions.map((each, index) => decode(each, instructions.at(index - 1)));
  }

  run(budget: number, stops: Stops): Stop {
    return this.runPart(budget, stops, true);
  }

  settleCounts(): void {
    const { counts, taken } = this.progress;
    this.code.forEach((decoded, pc) => {
      counts[pc] += decoded.count;
      taken[pc] += decoded.taken;
      decoded.count = decoded.taken = 0;
    });
  }

  /** From now on, a part of a slice that reaches this instruction gives up its budget there. */
  handOverAt(index: number): void {
    this.code[index].marks |= HANDOVER;
  }

  /** Runs a part of a slice. Only the first instruction of the slice is exempt from breakpoints. */
  runPart(budget: number, { breakpoints, minDepth = 0 }: Stops, startsSlice: boolean): Stop {
    this.mark(breakpoints);
    const { cpu, progress, code } = this;
    const limit = progress.interrupted ? 0 : budget;
    let steps = 0;
    try {
      for (let pc = cpu.pc; ; cpu.pc = pc) {
        const current = code[pc];
        const { run, a, b, c, d, marks } = current;
        if (marks !== 0) {
          if (marks & END) return { reason: 'ended' };
          if (marks & BREAKPOINT && (steps > 0 || !startsSlice)) return { reason: 'breakpoint' };
          if (progress.interrupted || (marks & HANDOVER && steps > 0)) break;
        }
        if (steps >= limit) break;

        const next = run(cpu, a, b, c, d);
        steps++;
        current.count++;
        if (next === undefined) {
          pc++;
          continue;
        }
        if (next === HALT) return { reason: 'halted' };
        current.taken++;
        pc = next;
        if (cpu.depth < minDepth && !(code[pc].marks & END)) {
          cpu.pc = pc;
          return { reason: 'returned' };
        }
      }
      return { reason: progress.interrupted ? 'interrupt' : 'budget' };
    } catch (error) {
      if (error instanceof Fault) return { reason: 'fault', fault: error };
      throw error;
    } finally {
      progress.steps += steps;
    }
  }

  private mark(breakpoints: ReadonlySet<number> | undefined): void {
    if (breakpoints === this.marked) return;
    for (const index of this.marked ?? []) this.code[index].marks &= ~BREAKPOINT;
    for (const index of breakpoints ?? []) this.code[index].marks |= BREAKPOINT;
    this.marked = breakpoints;
  }
}
