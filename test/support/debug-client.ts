import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { SBS } from './paths';

type Breakpoint = number | DebugProtocol.SourceBreakpoint;
type Outcome = Partial<DebugProtocol.StoppedEvent['body']> & { exitCode?: number };

/** The built `sbs dap`, driven as an editor drives it. */
export class Debugger extends DebugClient {
  readonly process;
  readonly events: DebugProtocol.Event[] = [];

  constructor(readonly folder: string) {
    super(process.execPath, SBS, 'sandblaster');
    this.process = spawn(process.execPath, [SBS, 'dap'], {
      cwd: folder,
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    this.connect(this.process.stdout, this.process.stdin);
  }

  override emit(name: string, event: DebugProtocol.Event) {
    this.events.push(event);
    return super.emit(name, event);
  }

  async close() {
    if (this.process.exitCode !== null) return;
    this.process.kill();
    await once(this.process, 'exit');
  }

  /** The body of the response. */
  async ask(command: string, args: object = {}) {
    return (await this.customRequest(command, { threadId: 1, ...args })).body;
  }

  /** The next stop, or the exit. */
  outcome() {
    return new Promise<Outcome>((resolve) => {
      const settle = ({ body }: DebugProtocol.Event) => {
        this.off('stopped', settle).off('exited', settle);
        resolve(body);
      };
      this.on('stopped', settle).on('exited', settle);
    });
  }

  /** Sends a request that sets the program going, and waits until it no longer is. */
  async go(command: string, args?: object) {
    const [outcome] = await Promise.all([this.outcome(), this.ask(command, args)]);
    return outcome;
  }

  /** As `go`, and gives the line that it stops on, or `exit N`. */
  async lineAfter(command: string, args?: object) {
    const { exitCode } = await this.go(command, args);
    return exitCode === undefined ? (await this.frames())[0].line : `exit ${exitCode}`;
  }

  /** The value of `expression` at each stop, until the run is at its end or its start. */
  async valuesAtStops(command: string, expression: string) {
    const values = [];
    for (;;) {
      const { reason } = await this.go(command);
      if (reason === undefined || reason === 'entry' || reason === 'end') return values;
      values.push(await this.number(expression));
    }
  }

  async breakAt(breakpoints: Breakpoint[], file = path.join(this.folder, 'main.sbs')) {
    const { body } = await this.setBreakpointsRequest({
      source: { path: file },
      breakpoints: breakpoints.map((given) =>
        typeof given === 'number' ? { line: given } : given,
      ),
    });
    return body.breakpoints;
  }

  async watchWrites(name: string, options: object = {}, info: object = {}) {
    const { dataId } = await this.ask('dataBreakpointInfo', { name, ...info });
    return this.ask('setDataBreakpoints', { breakpoints: [{ dataId, ...options }] });
  }

  async frames() {
    return (await this.stackTraceRequest({ threadId: 1 })).body.stackFrames;
  }

  /** `name:line` of each frame. */
  async stack() {
    return (await this.frames()).map(({ name, line }) => `${name}:${line}`);
  }

  async show(expression: string, args: object = {}): Promise<string> {
    return (await this.ask('evaluate', { expression, ...args })).result;
  }

  async number(expression: string) {
    return Number(await this.show(`${expression}, dec`));
  }

  async scope(name: string) {
    const { scopes } = (await this.scopesRequest({ frameId: 1 })).body;
    return scopes.find((scope) => scope.name === name)!.variablesReference;
  }

  async variables(variablesReference: number, args: object = {}) {
    return (await this.variablesRequest({ variablesReference, ...args })).body.variables;
  }

  /** The values of a scope by their names. */
  async rows(scope: string, args?: object) {
    const variables = await this.variables(await this.scope(scope), args);
    return Object.fromEntries(variables.map(({ name, value }) => [name, value]));
  }

  bodiesOf(name: string) {
    return this.events.filter(({ event }) => event === name).map(({ body }) => body);
  }

  /** What the console has shown so far. */
  consoleText(category?: string) {
    const shown = this.bodiesOf('output').filter((body) => !category || body.category === category);
    return shown.map(({ output }) => output).join('');
  }
}
