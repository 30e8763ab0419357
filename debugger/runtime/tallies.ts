// Hits count from the start of the run, so hit 5 is the same moment forwards and backwards.
import type { Viewed } from '../values/view';
import type { Trap } from './breakpoints';
import { Scanner, type Hit } from './scanner';
import type { Sliced, Timeline } from './timeline';

/** A trap has sprung `hits` times up to and with the arrival at `step`. */
interface Tally {
  readonly step: number;
  readonly hits: number;
}

export class Tallies {
  private known = new WeakMap<Trap, Tally>();

  constructor(
    private readonly program: Viewed,
    private readonly timeline: Timeline,
  ) {}

  /** Brings the counts of `traps` to `step`, by replaying from where each was known. */
  *catchUp(traps: readonly Trap[], step: number): Sliced<void> {
    for (const trap of traps) {
      if (!trap.acceptsHit || this.known.get(trap)?.step === step) continue;
      const scanner = new Scanner(this.program, this.timeline, [trap]);
      const from = this.known.get(trap) ?? (yield* this.atStart(scanner));
      yield* this.timeline.seek(Math.min(from.step, step));
      let between = 0;
      const onHits = (hits: Hit[]): boolean => {
        between += hits.length;
        return false;
      };
      yield* scanner.scan({ until: Math.max(from.step, step), onHits });
      this.known.set(trap, { step, hits: from.hits + Math.sign(step - from.step) * between });
    }
  }

  /** Counts on from `catchUp`. `commit` records the counts as those of the present moment. */
  counter(traps: readonly Trap[]): { accepts(hit: Hit): boolean; commit(): void } {
    const counts = new Map<Trap, number>();
    for (const trap of traps) {
      if (trap.acceptsHit) counts.set(trap, this.known.get(trap)?.hits ?? 0);
    }
    return {
      accepts({ trap, problem }) {
        if (!trap.acceptsHit) return true;
        const hits = (counts.get(trap) ?? 0) + 1;
        counts.set(trap, hits);
        return problem !== undefined || trap.acceptsHit(hits);
      },
      commit: () => {
        const step = this.timeline.machine.steps;
        for (const [trap, hits] of counts) this.known.set(trap, { step, hits });
      },
    };
  }

  /** After an edit, which may change what a condition said. */
  forget(): void {
    this.known = new WeakMap();
  }

  private *atStart(scanner: Scanner): Sliced<Tally> {
    yield* this.timeline.seek(0);
    return { step: 0, hits: scanner.arrivals().length };
  }
}
