// One run under the debugger. It knows no protocol.
import type { Assembly } from '../../core/assembler/assemble';
import type { Stop } from '../../core/machine/engine';
import type { Checkpoint } from '../../core/machine/history/checkpoint';
import { Machine } from '../../core/machine/machine';
import { Aliases } from '../values/aliases';
import { Kinds } from '../values/kinds';
import type { Viewed } from '../values/view';
import type { Breakpoints } from './breakpoints';
import { CodeMap, type Site } from './code-map';
import type { DebugConsole } from './console';
import { openStreams, type Launch } from './launch';
import { Navigator, type Landing } from './navigator';
import type { Place } from './places';
import type { ReplayHost } from './replay-host';
import type { StepKind } from './steps';
import { Timeline, type Sliced } from './timeline';

export interface RuntimeListener {
  stopped(landing: Landing): void;
  /** The run is over: as `end` says, or for an error such as a full disk. */
  finished(end: Stop | Error): void;
}

interface Journey {
  readonly work: Sliced<Landing>;
  readonly done: (landing?: Landing) => void;
  next: NodeJS.Immediate;
}

export class Runtime implements Viewed {
  readonly assembly: Assembly;
  readonly machine: Machine;
  readonly code: CodeMap;
  readonly kinds: Kinds;
  readonly aliases: Aliases;
  readonly timeline: Timeline;
  /** The state before the last move or edit, to show what has changed. */
  previous: Checkpoint;
  private readonly host: ReplayHost;
  private readonly navigator: Navigator;
  private journey?: Journey;
  private closed = false;

  /** It opens the launch's streams, and waits for `start`. */
  constructor(
    readonly launch: Launch,
    private readonly breakpoints: Breakpoints,
    private readonly console: DebugConsole,
    private readonly listener: RuntimeListener,
  ) {
    const { assembly, test, noDebug } = launch;
    this.assembly = assembly;
    this.host = openStreams(launch, console);
    this.machine = new Machine(assembly.program, { host: this.host, test });
    this.code = new CodeMap(assembly);
    this.kinds = new Kinds(assembly);
    this.aliases = new Aliases(this.code);
    this.timeline = new Timeline(this.machine, !noDebug);
    this.host.whileBusy = () => this.timeline.interruptIfLate();
    this.previous = this.timeline.history.keep();
    breakpoints.bindTo(this);
    this.navigator = new Navigator(this, this.timeline, noDebug ? undefined : breakpoints, console);
  }

  get isRunning(): boolean {
    return this.journey !== undefined;
  }

  /** The last stop. */
  get here(): Landing {
    return this.navigator.here;
  }

  get site(): Site {
    return this.isRunning ? this.code.innermost(this.machine.cpu.pc) : this.here.site;
  }

  start(): void {
    void this.travel(this.navigator.begin(this.launch.stopOnEntry));
  }

  continue(): void {
    const { end } = this.here;
    void this.travel(this.navigator.continue(), end !== undefined);
  }

  step(kind: StepKind, byInstruction = false): void {
    const { end } = this.here;
    // A stray step at a fault must not throw away the run that led to it.
    void this.travel(this.navigator.step(kind, byInstruction), end && end.reason !== 'fault');
  }

  stepBack(byInstruction = false): void {
    void this.travel(this.navigator.stepBack(byInstruction));
  }

  reverseContinue(): void {
    void this.travel(this.navigator.reverseContinue());
  }

  /** Gives nothing if the session ends first. */
  whoWrote(place: Place): Promise<Landing | undefined> {
    return this.travel(this.navigator.whoWrote(place));
  }

  pause(): void {
    const journey = this.abandon();
    if (!journey) return;
    this.timeline.takeRefuge();
    const landing: Landing = { reason: 'pause', site: this.code.innermost(this.machine.cpu.pc) };
    this.guard(() => this.arrive(landing));
    journey.done(landing);
  }

  /** Starts a new future from the present moment. */
  edit({ register, offset }: Place, values: ArrayLike<number>): void {
    this.requireStopped();
    this.previous = this.timeline.history.keep();
    this.timeline.history.edit({ register, offset, values });
    this.host.startNewFuture(this.machine.cpu);
    this.navigator.noteEdit();
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.abandon()?.done();
    this.console.settle();
    this.host.close();
  }

  private requireStopped(): void {
    if (this.closed) throw new Error('the run is over; restart it');
    if (this.isRunning) throw new Error('the program is running; pause it first');
  }

  /** @param leaving The user has seen the end of the run, so reaching it again closes the run. */
  private travel(work: Sliced<Landing>, leaving = false): Promise<Landing | undefined> {
    this.requireStopped();
    this.previous = this.timeline.history.keep();
    return new Promise((done) => {
      const slice = (): void =>
        this.guard(() => {
          this.timeline.beginSlice();
          const { done: arrived, value } = work.next();
          this.host.flush();
          if (arrived) {
            this.arrive(value, leaving);
            return done(value);
          }
          this.console.flush();
          journey.next = setImmediate(slice);
        });
      const journey: Journey = { work, done, next: setImmediate(slice) };
      this.journey = journey;
    });
  }

  private abandon(): Journey | undefined {
    const { journey } = this;
    this.journey = undefined;
    if (journey) clearImmediate(journey.next);
    journey?.work.return(this.here);
    return journey;
  }

  private arrive(landing: Landing, leaving = false): void {
    this.journey = undefined;
    this.timeline.refuge = undefined;
    this.navigator.here = landing;
    this.console.settle();
    const { end, reason } = landing;
    const lingers = !this.launch.noDebug && (end?.reason === 'fault' || this.breakpoints.stopAtEnd);
    if (reason !== 'end' || !end || (lingers && !leaving)) return this.listener.stopped(landing);
    this.close();
    this.listener.finished(end);
  }

  private guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      try {
        this.close();
      } catch {
        // Closing flushes, and fails for the cause that is about to be reported.
      }
      this.listener.finished(error as Error);
    }
  }
}
