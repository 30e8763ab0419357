// A run is deterministic, so any moment of it is a checkpoint plus a replay.
import type { Register } from '../../isa/registers';
import type { Stop, Stops } from '../engine';
import { Checkpoint } from './checkpoint';
import { PagePool, type SameBytes } from './pages';
import type { Machine } from '../machine';

/** Enough for three different copies of the largest memory: the start, one kept, and the present. */
export const HISTORY_BYTES = 220 << 20;
/** A smaller memory needs less: this much, and three copies. */
const WORKING_BYTES = 64 << 20;
const MAX_CHECKPOINTS = 400;
/** Edits cannot be thinned, so they get a fixed share of the bound. */
const EDIT_SHARE = 1 / 16;
const EDIT_OVERHEAD = 256;

/** New values for a register's word or lanes, or for bytes of memory, from `offset` on. */
export interface Edit {
  readonly register?: Register;
  readonly offset: number;
  readonly values: ArrayLike<number>;
}

export interface PastEdit extends Edit {
  readonly step: number;
}

export interface HistoryOptions {
  /** At least three copies of the memory that the program changes. */
  readonly maxBytes?: number;
  /** A native comparison, where there is one, makes checkpoints much cheaper. */
  readonly sameBytes?: SameBytes;
}

const sameInPlainCode: SameBytes = (a, b) => a.every((byte, index) => byte === b[index]);

const sizeOfEdit = ({ values }: Edit): number => EDIT_OVERHEAD + values.length;

/** The past of one machine. The state at a step includes the edits made at that step. */
export class History {
  private readonly pool: PagePool;
  private readonly maxBytes: number;
  /** In order of their steps; the first is at step 0. */
  private checkpoints: Checkpoint[] = [];
  private pastEdits: PastEdit[] = [];
  private editBytes = 0;
  /** The last one saved or restored, and whether the machine is still just as it says. */
  private base?: Checkpoint;
  private atBase = false;
  private kept?: Checkpoint;

  constructor(
    private readonly machine: Machine,
    { maxBytes, sameBytes = sameInPlainCode }: HistoryOptions = {},
  ) {
    const { memory } = machine.cpu;
    this.pool = new PagePool(memory, sameBytes);
    this.maxBytes = maxBytes ?? Math.min(HISTORY_BYTES, WORKING_BYTES + 3 * memory.length);
    this.save();
  }

  get bytes(): number {
    return this.pool.bytes + this.editBytes + (this.checkpoints.length + 1) * this.overhead;
  }

  /** In order of their steps. */
  get edits(): readonly PastEdit[] {
    return this.pastEdits;
  }

  /** As `Machine.run`, but a replay also ends its slice at an edit, and makes that edit again. */
  run(budget: number, stops?: Stops): Stop {
    const { machine, pastEdits } = this;
    const from = machine.steps;
    const hasEditsAhead = (pastEdits.at(-1)?.step ?? 0) > from;
    const next = hasEditsAhead ? pastEdits.find(({ step }) => step > from)?.step : undefined;
    const stop = machine.run(Math.min(budget, (next ?? Infinity) - from), stops);
    if (machine.steps > from) this.atBase = false;
    if (machine.steps === next) {
      for (const edit of pastEdits) if (edit.step === next) this.apply(edit);
    }
    return stop;
  }

  /** Makes a checkpoint of the present, which must not be after a `halt`. */
  save(): Checkpoint {
    const { steps } = this.machine;
    const known = this.checkpoints.find(({ step }) => step === steps);
    const checkpoint = known ?? this.capture();
    this.base = checkpoint;
    this.atBase = true;
    return checkpoint;
  }

  /** Saves the present, and spares it from thinning until the next call. */
  keep(): Checkpoint {
    if (this.kept) this.pool.release(this.kept.pages);
    this.kept = undefined;
    const checkpoint = this.save();
    this.pool.hold(checkpoint.pages);
    return (this.kept = checkpoint);
  }

  /** The last checkpoint at or before `step`. */
  latest(step: number): Checkpoint {
    return this.checkpoints.findLast((found) => found.step <= step) ?? this.checkpoints[0];
  }

  /** The first checkpoint at or after `step`, or else the last of all. */
  earliest(step: number): Checkpoint {
    return this.checkpoints.find((found) => found.step >= step) ?? this.latest(step);
  }

  restore(checkpoint: Checkpoint): void {
    this.pool.restore(checkpoint.pages, this.atBase ? this.base?.pages : undefined);
    checkpoint.restoreRegisters(this.machine);
    this.base = checkpoint;
    this.atBase = true;
  }

  /** Changes the present, and forgets the future that followed from it as it was. */
  edit(edit: Edit): void {
    const step = this.machine.steps;
    const earlier = this.pastEdits.filter((past) => past.step <= step);
    const editBytes = earlier.reduce((sum, past) => sum + sizeOfEdit(past), sizeOfEdit(edit));
    if (editBytes > this.maxBytes * EDIT_SHARE) {
      throw new Error('the history has no room for this edit; restart to make room');
    }
    this.pastEdits = [...earlier, { ...edit, step }];
    this.editBytes = editBytes;
    this.apply(edit);
    // The outdated checkpoints go once the new one has taken what it can share with them.
    const outdated = this.checkpoints.filter((found) => found.step >= step);
    this.checkpoints = this.checkpoints.filter((found) => found.step < step);
    this.base = this.capture(outdated);
    this.atBase = true;
  }

  private get overhead(): number {
    return Checkpoint.overhead(this.machine.cpu.memory.length);
  }

  private apply({ register, offset, values }: Edit): void {
    const { cpu } = this.machine;
    (register ? cpu.view(register) : cpu.memory).set(values, offset);
  }

  private capture(outdated: readonly Checkpoint[] = []): Checkpoint {
    const pages = this.pool.capture(this.base?.pages, (added) => {
      for (const checkpoint of outdated) this.pool.release(checkpoint.pages);
      this.thin(this.maxBytes - added - this.overhead);
    });
    const checkpoint = new Checkpoint(this.machine, pages);
    const after = this.checkpoints.findLastIndex(({ step }) => step < checkpoint.step);
    this.checkpoints.splice(after + 1, 0, checkpoint);
    return checkpoint;
  }

  private thin(allowedBytes: number): void {
    while (this.bytes > allowedBytes || this.checkpoints.length >= MAX_CHECKPOINTS) {
      const index = this.leastMissed();
      if (index === undefined) return;
      this.pool.release(this.checkpoints.splice(index, 1)[0].pages);
    }
  }

  /** Gaps may grow with their distance from the present, so near moments stay quick to reach. */
  private leastMissed(): number | undefined {
    const { checkpoints } = this;
    const now = this.machine.steps;
    let best: number | undefined;
    let bestLoss = Infinity;
    for (let index = 1; index < checkpoints.length; index++) {
      const { step } = checkpoints[index];
      const next = checkpoints[index + 1]?.step ?? Math.max(now, step);
      const loss = (next - checkpoints[index - 1].step) / (Math.abs(now - step) + 1);
      if (loss < bestLoss && checkpoints[index] !== this.kept) [best, bestLoss] = [index, loss];
    }
    return best;
  }
}
