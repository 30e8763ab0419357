import type { Stop, Stops } from '../../core/machine/engine';
import { History } from '../../core/machine/history/history';
import { isFinal, type Machine } from '../../core/machine/machine';

/** Work that yields after each slice, so that requests are heard while it goes on. */
export type Sliced<T> = Generator<void, T>;

const SLICE_MS = 5;
/** The most is what the slowest instructions can do in the time that a pause may take. */
const BUDGETS = { least: 16, most: 1 << 19 };
/** A step back replays for up to this long; the more, the slower that checkpoints are to make. */
const CHECKPOINT_EVERY_MS = { least: 10, most: 25 };
const RUNNING_PER_CHECKPOINTING = 5;

/** Moves a machine through its history, in slices, leaving checkpoints on the way. */
export class Timeline {
  readonly history: History;
  /** While the machine is away on a replay: the step at or after which a pause should put it. */
  refuge?: number;
  private budget = BUDGETS.least;
  private deadline = 0;
  private clock = 0;
  private sinceCheckpoint = 0;
  private checkpointEvery = CHECKPOINT_EVERY_MS.least;

  constructor(
    readonly machine: Machine,
    private readonly recording: boolean,
  ) {
    this.history = new History(machine, { sameBytes: (a, b) => Buffer.compare(a, b) === 0 });
  }

  get sliceIsOver(): boolean {
    return this.clock >= this.deadline;
  }

  beginSlice(): void {
    this.clock = performance.now();
    this.deadline = this.clock + SLICE_MS;
  }

  interruptIfLate(): void {
    if (performance.now() >= this.deadline) this.machine.interrupt();
  }

  /** Runs at most `limit` instructions, and fewer if they would not fit a slice. */
  advance(limit: number, stops?: Stops): Stop {
    if (this.recording && this.sinceCheckpoint >= this.checkpointEvery) this.checkpoint();
    const from = this.machine.steps;
    const stop = this.history.run(Math.min(limit, this.budget), stops);
    const elapsed = this.tick();
    this.sinceCheckpoint += elapsed;
    const done = this.machine.steps - from;
    if (elapsed > SLICE_MS) {
      this.budget = Math.max(BUDGETS.least, Math.floor((done * SLICE_MS) / elapsed));
    } else if (done >= this.budget && elapsed < SLICE_MS / 2) {
      this.budget = Math.min(BUDGETS.most, this.budget * 2);
    }
    return stop;
  }

  /** Goes to a moment that the run has reached before. */
  *seek(step: number): Sliced<void> {
    const { machine, history } = this;
    const nearest = history.latest(step);
    if (step < machine.steps || nearest.step > machine.steps) {
      history.restore(nearest);
      this.sinceCheckpoint = 0;
      this.tick();
    }
    while (machine.steps < step) {
      if (this.sliceIsOver) yield;
      const stop = this.advance(step - machine.steps);
      if (isFinal(stop) && machine.steps < step) {
        throw new Error('the run went differently on replay; has the input file changed?');
      }
    }
  }

  /** Ends a replay that was cut short. */
  takeRefuge(): void {
    if (this.refuge !== undefined) this.history.restore(this.history.earliest(this.refuge));
    this.refuge = undefined;
  }

  private checkpoint(): void {
    this.history.save();
    const { least, most } = CHECKPOINT_EVERY_MS;
    this.checkpointEvery = Math.min(most, Math.max(least, this.tick() * RUNNING_PER_CHECKPOINTING));
    this.sinceCheckpoint = 0;
  }

  private tick(): number {
    const before = this.clock;
    this.clock = performance.now();
    return this.clock - before;
  }
}
