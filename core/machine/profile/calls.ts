// Follows a run from routine to routine. Counts alone cannot say on whose behalf a routine ran.
import type { Program } from '../../assembler/program';
import { routineName } from '../routines';

/** Recursion can make paths without number. Past this many, new ones are merged by routine. */
const MAX_PATHS = 100_000;

export interface Routine {
  readonly name: string;
  /** The index of its first instruction. */
  readonly start: number;
  /** How often it was entered: by a call, or by a jump or fall from another routine. */
  calls: number;
  /** The steps during which it was open. Under recursion they count once. */
  total: number;
  timesOpen: number;
}

/** A routine, as reached through one chain of others. */
export interface CallPath {
  readonly children: Map<Routine, CallPath>;
  own: number;
}

interface Activation {
  readonly routine: Routine;
  readonly path: CallPath;
  readonly since: number;
}

function routinesByInstruction(program: Program): Routine[] {
  const byName = new Map<string, Routine>();
  return program.instructions.map((_, start) => {
    const name = routineName(program, start);
    const routine = byName.get(name) ?? { name, start, calls: 0, total: 0, timesOpen: 0 };
    byName.set(name, routine);
    return routine;
  });
}

/** Each instruction that a call, a return or a move to another routine can land on. */
function findCrossings({ instructions }: Program, routineAt: readonly Routine[]): Set<number> {
  const crossings = new Set<number>();
  instructions.forEach(({ form: { flow = 'next' }, args }, index) => {
    const [next, target] = [index + 1, args[args.length - 1]];
    const successors = {
      next: [next],
      branch: [next, target],
      jump: [target],
      call: [next, target],
      return: [],
      stop: [],
    }[flow];
    for (const successor of successors) {
      if (flow === 'call' || routineAt[successor] !== routineAt[index]) crossings.add(successor);
    }
  });
  return crossings;
}

/**
 * A routine is open from when it is entered until its call returns. So one that leaves by a tail
 * jump stays open, unless the run jumps back to a routine that led to it.
 */
export class CallTracker {
  readonly routineAt: readonly Routine[];
  /** `observe` has to be called before each of these instructions. */
  readonly crossings: ReadonlySet<number>;
  readonly root: CallPath = { children: new Map(), own: 0 };
  private readonly stack: Activation[] = [];
  /** For each open call: where its routines start in `stack`. */
  private readonly callStarts: number[] = [];
  private paths = 0;
  private steps = 0;

  constructor(program: Program) {
    this.routineAt = routinesByInstruction(program);
    this.crossings = findCrossings(program, this.routineAt);
    this.open(this.routineAt[program.entry]);
  }

  /** The run is before instruction `pc`, with `depth` calls open, after `steps` instructions. */
  observe(pc: number, depth: number, steps: number): void {
    this.advance(steps);
    const { callStarts } = this;
    if (depth > callStarts.length) {
      callStarts.push(this.stack.length);
      return this.open(this.routineAt[pc]);
    }
    if (depth < callStarts.length) this.closeDownTo(callStarts.pop() ?? 0);
    this.moveTo(this.routineAt[pc]);
  }

  finish(steps: number): void {
    this.advance(steps);
    this.closeDownTo(0);
  }

  private advance(steps: number): void {
    this.stack[this.stack.length - 1].path.own += steps - this.steps;
    this.steps = steps;
  }

  private moveTo(routine: Routine): void {
    const { stack } = this;
    const first = routine.timesOpen === 0 ? stack.length : (this.callStarts.at(-1) ?? 0);
    for (let index = stack.length - 1; index >= first; index--) {
      if (stack[index].routine === routine) return this.closeDownTo(index + 1);
    }
    this.open(routine);
  }

  private open(routine: Routine): void {
    routine.calls++;
    routine.timesOpen++;
    const path = this.pathTo(routine, this.stack.at(-1)?.path ?? this.root);
    this.stack.push({ routine, path, since: this.steps });
  }

  private pathTo(routine: Routine, parent: CallPath): CallPath {
    const known = parent.children.get(routine);
    if (known) return known;
    if (this.paths >= MAX_PATHS && parent !== this.root) return this.pathTo(routine, this.root);
    const path: CallPath = { children: new Map(), own: 0 };
    parent.children.set(routine, path);
    this.paths++;
    return path;
  }

  private closeDownTo(length: number): void {
    const { stack } = this;
    while (stack.length > length) {
      const { routine, since } = stack[stack.length - 1];
      stack.pop();
      if (--routine.timesOpen === 0) routine.total += this.steps - since;
    }
  }
}
