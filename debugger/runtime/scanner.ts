// Runs forwards at full speed between the few instructions where a trap may spring.
import type { Stop } from '../../core/machine/engine';
import { isFinal } from '../../core/machine/machine';
import { View, type Viewed } from '../values/view';
import type { Trap } from './breakpoints';
import type { Site } from './code-map';
import { aimsAt, possibleWriters } from './places';
import type { Sliced, Timeline } from './timeline';

export interface Hit {
  readonly trap: Trap;
  /** The moment and the site of the instruction: the one arrived at, or the one that wrote. */
  readonly step: number;
  readonly site: Site;
  /** Why the condition could not be evaluated. That counts as true, so as to be noticed. */
  readonly problem?: string;
}

/** The end of a step, which only needs checking on `exits` and after returns. */
export interface Goal {
  readonly exits: readonly number[];
  readonly minDepth?: number;
  readonly maxSteps?: number;
  reached(): boolean;
}

export interface Scan {
  readonly until: number;
  readonly goal?: Goal;
  /** Hears of the traps that sprang on arriving at the present moment. True ends the scan. */
  onHits(hits: Hit[]): boolean;
  /** Asked after each slice. */
  isOutdated?(): boolean;
}

interface Post {
  readonly arrivals: { readonly trap: Trap; readonly site: Site; readonly loops: number[] }[];
  readonly writes: Trap[];
}

export class Scanner {
  private readonly posts = new Map<number, Post>();
  private readonly stops: ReadonlySet<number>;

  constructor(
    private readonly program: Viewed,
    private readonly timeline: Timeline,
    readonly traps: readonly Trap[],
  ) {
    for (const trap of traps) {
      for (const site of trap.sites) {
        const loops = trap.kind === 'line' ? program.code.loopsTo(site) : [];
        this.postAt(site.pc).arrivals.push({ trap, site, loops });
        // Stopping on these as well is how an arrival from one of them is known.
        for (const pc of loops) this.postAt(pc);
      }
      const writers = trap.place ? possibleWriters(program.machine.program, trap.place) : [];
      for (const pc of writers) this.postAt(pc).writes.push(trap);
    }
    this.stops = new Set(this.posts.keys());
  }

  /** The traps on the present instruction. `from` is the one before it, where that is known. */
  arrivals(from = -1): Hit[] {
    const { cpu, steps } = this.program.machine;
    const hits: Hit[] = [];
    for (const { trap, site, loops } of this.posts.get(cpu.pc)?.arrivals ?? []) {
      if (!loops.includes(from)) this.test({ trap, site, step: steps }, hits);
    }
    return hits;
  }

  /** Gives the stop that ended the run, if it ended. The moment that it starts from is not a hit. */
  *scan(scan: Scan): Sliced<Stop | undefined> {
    const { timeline, posts } = this;
    const { machine } = timeline;
    const { goal, until } = scan;
    const breakpoints = goal?.exits.length ? new Set([...this.stops, ...goal.exits]) : this.stops;
    const stops = { breakpoints, minDepth: goal?.minDepth };
    while (machine.steps < until) {
      if (timeline.sliceIsOver) {
        yield;
        if (scan.isOutdated?.()) return undefined;
      }
      const { steps: step, cpu } = machine;
      const { pc } = cpu;
      const finishWrites = this.beginWrites(posts.get(pc));
      const stop = timeline.advance(finishWrites ? 1 : until - step, stops);
      if (machine.steps === step || stop.reason === 'halted' || stop.reason === 'fault') {
        if (isFinal(stop)) return stop;
        continue;
      }
      const hits = this.arrivals(machine.steps === step + 1 ? pc : undefined);
      finishWrites?.(hits);
      if (hits.length > 0 && scan.onHits(hits)) return undefined;
      if (isFinal(stop)) return stop;
      if (goal?.reached()) return undefined;
    }
    return undefined;
  }

  /** If the present instruction is about to write a watched place: what to do once it has. */
  private beginWrites(post: Post | undefined): ((hits: Hit[]) => void) | undefined {
    if (!post?.writes.length) return undefined;
    const { machine, code } = this.program;
    const { cpu, steps: step } = machine;
    const { pc } = cpu;
    const checks = post.writes.map(
      ({ place }) => place && aimsAt(cpu, code.instructions[pc], place),
    );
    if (!checks.some(Boolean)) return undefined;
    return (hits) =>
      post.writes.forEach((trap, index) => {
        if (checks[index]?.()) this.test({ trap, step, site: code.innermost(pc) }, hits);
      });
  }

  private test(hit: Hit, hits: Hit[]): void {
    try {
      if (hit.trap.condition?.(new View(this.program, hit.site)) ?? true) hits.push(hit);
    } catch (error) {
      hits.push({ ...hit, problem: (error as Error).message });
    }
  }

  private postAt(pc: number): Post {
    const post = this.posts.get(pc) ?? { arrivals: [], writes: [] };
    this.posts.set(pc, post);
    return post;
  }
}
