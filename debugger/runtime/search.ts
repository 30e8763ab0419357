// Finds the next moment, forwards or backwards, at which a trap asks for a stop.
import type { Stop } from '../../core/machine/engine';
import { View, type Viewed } from '../values/view';
import type { Trap } from './breakpoints';
import type { DebugConsole } from './console';
import { Scanner, type Goal, type Hit } from './scanner';
import { Tallies } from './tallies';
import type { Sliced, Timeline } from './timeline';

/** A search backwards looks close by first. It holds a window's log lines, to reverse them. */
const WINDOW = { first: 4096, growth: 8, mostWithLogs: 1 << 17 };

export interface Finding {
  readonly hits: readonly Hit[];
  /** How the run ended, if it did. */
  readonly end?: Stop;
}

/** It is asked again and again, since breakpoints can change during a search. */
type Traps = () => readonly Trap[];

export class Search {
  readonly tallies: Tallies;
  private scanner?: Scanner;

  constructor(
    private readonly program: Viewed,
    private readonly timeline: Timeline,
    private readonly console: DebugConsole,
  ) {
    this.tallies = new Tallies(program, timeline);
  }

  /** The stops on the very first instruction, which no scan arrives at. */
  atEntry(traps: readonly Trap[]): Hit[] {
    return this.firstHits(traps).filter((hit) => this.logOrStop(hit));
  }

  *forwards(traps: Traps, goal?: Goal): Sliced<Finding> {
    const { machine } = this.timeline;
    const until = machine.steps + (goal?.maxSteps ?? Infinity);
    for (;;) {
      const scanner = this.scannerFor(traps());
      yield* this.countUpToNow(scanner.traps);
      const counter = this.tallies.counter(scanner.traps);
      let hits: Hit[] = [];
      let outdated = false;
      const onHits = (sprung: Hit[]): boolean => {
        hits = sprung.filter((hit) => counter.accepts(hit) && this.logOrStop(hit));
        return hits.length > 0;
      };
      const isOutdated = (): boolean => (outdated = traps() !== scanner.traps);
      try {
        const end = yield* scanner.scan({ until, goal, onHits, isOutdated });
        // A halt is taken back, so that the machine stays on an instruction that it can execute.
        if (end?.reason === 'halted') machine.resumeAt(machine.steps - 1);
        if (!outdated) return { hits, end };
      } finally {
        counter.commit();
      }
    }
  }

  /** Ends on the last hit before the present, or with none on `floor`. */
  *backwards(traps: Traps, floor = 0): Sliced<Hit[]> {
    const { timeline } = this;
    const origin = timeline.machine.steps;
    let hits: Hit[] = [];
    let size = WINDOW.first;
    for (let end = origin; end > floor && hits.length === 0 && traps().length > 0;) {
      timeline.refuge = end;
      if (traps().some(({ message }) => message)) size = Math.min(size, WINDOW.mostWithLogs);
      const start = Math.max(floor, end - size, timeline.history.latest(end - 1).step);
      hits = yield* this.lastHits(traps(), start, end, origin);
      [end, size] = [start, size * WINDOW.growth];
    }
    yield* timeline.seek((timeline.refuge = hits[0]?.step ?? floor));
    return hits;
  }

  /** The last stop in a window of the past. What is logged after it is shown, latest first. */
  private *lastHits(
    traps: readonly Trap[],
    start: number,
    end: number,
    now: number,
  ): Sliced<Hit[]> {
    yield* this.tallies.catchUp(traps, start);
    yield* this.timeline.seek(start);
    const counter = this.tallies.counter(traps);
    let last: Hit[] = [];
    let logs: { step: number; line: string }[] = [];
    const note = (hit: Hit): void => {
      const { step } = hit;
      if (step >= now || step < (last[0]?.step ?? 0)) return;
      const line = this.logLine(hit);
      if (line !== undefined) return void logs.push({ step, line });
      last = step === last[0]?.step ? [...last, hit] : [hit];
      logs = logs.filter((log) => log.step >= step);
    };
    if (start === 0) this.firstHits(traps).forEach(note);
    const onHits = (sprung: Hit[]): boolean => {
      for (const hit of sprung) if (counter.accepts(hit)) note(hit);
      return false;
    };
    yield* this.scannerFor(traps).scan({ until: end, onHits });
    for (const { line } of logs.reverse()) this.console.add('log', line);
    return last;
  }

  private *countUpToNow(traps: readonly Trap[]): Sliced<void> {
    if (!traps.some(({ acceptsHit }) => acceptsHit)) return;
    const { timeline } = this;
    const { step } = timeline.history.save();
    timeline.refuge = step;
    yield* this.tallies.catchUp(traps, step);
    yield* timeline.seek(step);
    timeline.refuge = undefined;
  }

  private firstHits(traps: readonly Trap[]): Hit[] {
    const hits = this.scannerFor(traps).arrivals();
    return hits.filter(({ trap, problem }) => problem ?? trap.acceptsHit?.(1) ?? true);
  }

  private logLine({ trap, site, problem }: Hit): string | undefined {
    if (!trap.message || problem !== undefined) return undefined;
    return `${trap.message(new View(this.program, site))}\n`;
  }

  private logOrStop(hit: Hit): boolean {
    const line = this.logLine(hit);
    if (line !== undefined) this.console.add('log', line);
    return line === undefined;
  }

  private scannerFor(traps: readonly Trap[]): Scanner {
    if (this.scanner?.traps !== traps)
      this.scanner = new Scanner(this.program, this.timeline, traps);
    return this.scanner;
  }
}
