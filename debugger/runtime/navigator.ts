// Every way to move through a run, each as sliced work that ends in a `Landing`.
import type { Stop } from '../../core/machine/engine';
import type { Viewed } from '../values/view';
import type { Breakpoints, Trap } from './breakpoints';
import type { Site } from './code-map';
import type { DebugConsole } from './console';
import { overlaps, type Place } from './places';
import type { Goal, Hit } from './scanner';
import { Search } from './search';
import { goalOf, type StepKind } from './steps';
import type { Sliced, Timeline } from './timeline';

export interface Landing {
  /** `writer`, `edit` and `unwritten` are the answers to who wrote a place. */
  readonly reason: 'entry' | 'step' | 'pause' | 'trap' | 'end' | 'writer' | 'edit' | 'unwritten';
  readonly site: Site;
  /** All that sprang at this moment, also on the other levels of its macros. */
  readonly hits?: readonly Hit[];
  readonly end?: Stop;
}

const TRAIL_LENGTH = 10_000;
const NO_TRAPS: readonly Trap[] = [];

export class Navigator {
  here: Landing;
  private readonly search: Search;
  /** Where the latest steps started, so that stepping back takes each back as a whole. */
  private trail: { readonly step: number; readonly site: Site }[] = [];

  constructor(
    private readonly program: Viewed,
    private readonly timeline: Timeline,
    private readonly breakpoints: Breakpoints | undefined,
    console: DebugConsole,
  ) {
    this.search = new Search(program, timeline, console);
    this.here = { reason: 'entry', site: program.code.arrival(this.pc) };
  }

  *begin(stopOnEntry: boolean): Sliced<Landing> {
    const hits = this.search.atEntry(this.traps());
    if (stopOnEntry) return { ...this.here, hits };
    return hits.length > 0 ? this.trapped(hits, 1) : yield* this.forwards();
  }

  *continue(): Sliced<Landing> {
    this.trail = [];
    return this.nextLevel(1) ?? (yield* this.forwards());
  }

  *step(kind: StepKind, byInstruction: boolean): Sliced<Landing> {
    const { code, machine } = this.program;
    const start = { step: machine.steps, site: this.here.site };
    const site = byInstruction ? code.innermost(this.pc) : start.site;
    const trail = this.trail.slice(-TRAIL_LENGTH);
    this.trail = [];
    const landing: Landing =
      kind === 'in' && code.expansionAt(site)
        ? { reason: 'step', site: { ...site, level: site.level + 1 }, hits: this.here.hits }
        : ((byInstruction ? undefined : this.nextLevel(1)) ??
          (yield* this.forwards(goalOf(kind, code, machine.cpu, site))));
    if (landing.reason !== 'step') return landing;
    this.trail = [...trail, start];
    return byInstruction ? { ...landing, site: code.innermost(this.pc) } : landing;
  }

  /** Takes back the last step; with none to take back, one instruction. */
  *stepBack(byInstruction: boolean): Sliced<Landing> {
    const { code, machine } = this.program;
    const undone = byInstruction ? undefined : this.trail.pop();
    if (!undone && machine.steps === 0) return this.atStart();
    const step = undone?.step ?? machine.steps - 1;
    const trail = this.trail.filter((start) => undone ?? start.step < step);
    this.trail = [];
    yield* this.timeline.seek((this.timeline.refuge = step));
    this.trail = trail;
    return { reason: 'step', site: undone?.site ?? code.innermost(this.pc) };
  }

  *reverseContinue(): Sliced<Landing> {
    this.trail = [];
    const outer = this.nextLevel(-1);
    if (outer) return outer;
    const hits = yield* this.search.backwards(this.traps);
    return hits.length > 0 ? this.trapped(hits, -1) : this.atStart();
  }

  /** Goes back to whatever last wrote a place, past all breakpoints; if nothing did, it stays. */
  *whoWrote(place: Place): Sliced<Landing> {
    const { timeline, here, trail } = this;
    const origin = timeline.machine.steps;
    const edit = timeline.history.edits.findLast(
      (past) => past.step <= origin && overlaps(place, { ...past, length: past.values.length }),
    );
    this.trail = [];
    const traps: Trap[] = [{ id: 0, kind: 'data', sites: [], place }];
    const hits = yield* this.search.backwards(() => traps, edit?.step);
    const site = this.program.code.innermost(this.pc);
    if (hits.length > 0 || edit) return { reason: hits.length > 0 ? 'writer' : 'edit', site };
    yield* timeline.seek((timeline.refuge = origin));
    this.trail = trail;
    return { ...here, reason: 'unwritten' };
  }

  /** The present has been changed, so a fault may be mended and conditions may say otherwise. */
  noteEdit(): void {
    this.search.tallies.forget();
    this.here = { ...this.here, end: undefined };
  }

  private readonly traps = (): readonly Trap[] => this.breakpoints?.traps ?? NO_TRAPS;

  private get pc(): number {
    return this.program.machine.cpu.pc;
  }

  private *forwards(goal?: Goal): Sliced<Landing> {
    const { code, machine } = this.program;
    const { pc, depth } = machine.cpu;
    const { hits, end } = yield* this.search.forwards(this.traps, goal);
    if (end) return { reason: 'end', site: code.innermost(this.pc), end };
    const isPlain = hits.every(({ trap, problem }) => !trap.place && problem === undefined);
    if (!goal?.reached() || !isPlain) return this.trapped(hits, 1);
    const from = machine.cpu.depth < depth ? this.pc - 1 : pc;
    return { reason: 'step', site: code.arrival(this.pc, from), hits };
  }

  /** A macro's call comes before its first line, though both are one moment. */
  private trapped(hits: readonly Hit[], direction: 1 | -1): Landing {
    const { steps } = this.program.machine;
    const [site = this.program.code.innermost(this.pc)] = hits
      .flatMap((hit) => (hit.step === steps ? hit.site : []))
      .sort((a, b) => direction * (a.level - b.level));
    return { reason: 'trap', site, hits };
  }

  /** A breakpoint of this same moment that lies further in, or backwards further out. */
  private nextLevel(direction: 1 | -1): Landing | undefined {
    const { hits = [], site: now } = this.here;
    const ahead = hits.filter(
      ({ trap, site }) =>
        !trap.place && direction * (site.level - now.level) > 0 && this.traps().includes(trap),
    );
    return ahead.length > 0 ? { ...this.trapped(ahead, direction), hits } : undefined;
  }

  private atStart(): Landing {
    return { reason: 'entry', site: this.program.code.arrival(this.pc) };
  }
}
