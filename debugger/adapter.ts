// The state of one debug session, which every request works on.
import { Dialect } from './dialect';
import { consoleEvent, reportEnd, reportStop } from './events';
import type { LaunchOptions } from './protocol';
import { References } from './references';
import { Breakpoints } from './runtime/breakpoints';
import { DebugConsole } from './runtime/console';
import { prepareLaunch } from './runtime/launch';
import { Runtime } from './runtime/runtime';
import { stackOf } from './runtime/stack';
import { FormatChoices } from './values/format-choices';
import { View } from './values/view';

export interface Connection {
  send(event: string, body?: object): void;
  leave(): void;
}

export class Adapter {
  dialect = new Dialect();
  readonly breakpoints = new Breakpoints();
  readonly formats = new FormatChoices();
  references = new References();
  readonly console = new DebugConsole((text) => this.send('output', consoleEvent(this, text)));
  options?: LaunchOptions;
  private current?: Runtime;
  private isConfigured = false;
  private readonly followUps: (() => void)[] = [];

  constructor(readonly connection: Connection) {}

  get runtime(): Runtime {
    if (!this.current) throw new Error('no program has been launched');
    return this.current;
  }

  get isLaunched(): boolean {
    return this.current !== undefined;
  }

  /** Frames are numbered from 1, innermost first. */
  view(frameId?: number): View {
    const { runtime } = this;
    const site = frameId && frameId > 1 ? stackOf(runtime).at(frameId - 1)?.site : undefined;
    return new View(runtime, site ?? runtime.site);
  }

  send(event: string, body?: object): void {
    this.connection.send(event, body);
  }

  /** For what must reach the client after the response to the request in hand. */
  afterAnswer(followUp: () => void): void {
    this.followUps.push(followUp);
  }

  answered(): void {
    for (const followUp of this.followUps.splice(0)) followUp();
  }

  /** Has the client fetch values again. */
  invalidate(): void {
    if (!this.dialect.features.supportsInvalidatedEvent) return;
    this.afterAnswer(() => this.send('invalidated', { areas: ['variables'] }));
  }

  /** A run that is going on stays as it is if the new program does not assemble. */
  launch(options: LaunchOptions): void {
    const launch = prepareLaunch(options, this.console);
    this.stop();
    this.options = options;
    this.references = new References();
    this.current = new Runtime(launch, this.breakpoints, this.console, {
      stopped: (landing) => reportStop(this, landing),
      finished: (end) => reportEnd(this, end),
    });
    if (this.isConfigured) this.current.start();
  }

  finishConfiguration(): void {
    if (!this.isConfigured) this.current?.start();
    this.isConfigured = true;
  }

  stop(): void {
    try {
      this.current?.close();
    } catch (error) {
      this.console.say('error', (error as Error).message);
    }
  }
}
