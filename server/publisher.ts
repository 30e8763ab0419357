// Keeps the editor's diagnostics current. The work goes in steps, and an edit abandons the rest.
import { setImmediate as pause, setTimeout as delay } from 'node:timers/promises';
import {
  DiagnosticSeverity,
  type Diagnostic,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver';
import { flowOf } from '../core/analysis/flow';
import type { Finding } from '../core/analysis/rules';
import { spanKey } from '../core/assembler/source';
import { diagnostics, findingsAround, toDiagnostic } from './diagnostics';
import type { Workspace } from './workspace';

/** Lets a burst of edits finish, and the completion that comes with a keystroke go first. */
const SETTLE_MS = 2;

interface Outlet {
  publish(params: PublishDiagnosticsParams): void;
  /** An open file has a new meaning, though its own text is the same. */
  meaningChanged(): void;
  failed(error: unknown): void;
}

interface Published {
  readonly uri: string;
  readonly version?: number;
  readonly json: string;
}

export class Publisher {
  private readonly published = new Map<string, Published>();
  private readonly judged = new Map<string, { stamp: string; findings: readonly Finding[] }>();
  private round = 0;
  private work: Promise<void> = Promise.resolve();
  private lastEdited?: string;

  constructor(
    private readonly workspace: Workspace,
    private readonly outlet: Outlet,
  ) {}

  schedule(edited = this.lastEdited): void {
    this.lastEdited = edited;
    const round = ++this.round;
    this.work = this.run(() => round !== this.round).catch((error) => this.outlet.failed(error));
  }

  stop(): void {
    this.round++;
  }

  /** Resolves when the round under way has ended or been abandoned. */
  settled(): Promise<void> {
    return this.work;
  }

  private async run(isStale: () => boolean): Promise<void> {
    await delay(SETTLE_MS);
    await readMessages();
    const open = this.workspace.documents.openPaths();
    open.sort((a, b) => Number(b === this.lastEdited) - Number(a === this.lastEdited));
    for (const file of open) {
      if (isStale()) return;
      try {
        await this.judge(file, isStale);
      } catch (error) {
        this.outlet.failed(error);
        this.send(file, [failure(error)]);
      }
    }
    if (!isStale()) this.finish(open);
  }

  private async judge(file: string, isStale: () => boolean): Promise<void> {
    const { workspace } = this;
    for (const root of workspace.rootsOf(file)) {
      const { assembly } = workspace.compile(root);
      await readMessages();
      if (isStale()) return;
      flowOf(assembly);
      await readMessages();
      if (isStale()) return;
    }
    const context = workspace.contextOf(file);
    const [findings, stamp] = [findingsAround(context), workspace.documents.stampOf(file)];
    const before = this.judged.get(file);
    if (before?.findings === findings && before.stamp === stamp) return;
    this.judged.set(file, { stamp, findings });
    this.send(file, diagnostics(context));
    if (before?.stamp === stamp) this.outlet.meaningChanged();
    await readMessages();
  }

  /** Closed files show what is wrong in the open files' programs. Hints there would be noise. */
  private finish(open: readonly string[]): void {
    for (const file of this.judged.keys()) if (!open.includes(file)) this.judged.delete(file);
    const closed = new Map<string, Map<string, Diagnostic>>();
    for (const file of this.published.keys()) if (!open.includes(file)) closed.set(file, new Map());
    for (const finding of [...this.judged.values()].flatMap(({ findings }) => findings)) {
      const { span, code, severity } = finding;
      if (severity === 'hint' || open.includes(span.file)) continue;
      const shown = closed.get(span.file) ?? new Map<string, Diagnostic>();
      closed.set(span.file, shown.set(code + spanKey(span), toDiagnostic(this.workspace, finding)));
    }
    for (const [file, shown] of closed) {
      this.send(file, [...shown.values()]);
      if (shown.size === 0) this.published.delete(file);
    }
    this.workspace.forgetClosed();
  }

  private send(file: string, diagnostics: Diagnostic[]): void {
    const { documents } = this.workspace;
    const before = this.published.get(file);
    const version = documents.versionOf(file);
    const uri = version === undefined && before ? before.uri : documents.uriOf(file);
    const json = JSON.stringify(diagnostics);
    if (before?.json === json && before.version === version && before.uri === uri) return;
    if (before && before.uri !== uri) this.outlet.publish({ uri: before.uri, diagnostics: [] });
    this.published.set(file, { uri, version, json });
    this.outlet.publish({ uri, version, diagnostics });
  }
}

/** The transport takes a few turns of the event loop to hand over a message that has arrived. */
async function readMessages(): Promise<void> {
  for (let turn = 0; turn < 6; turn++) await pause();
}

/** Old squiggles, or none, would both claim that the file had been checked. */
function failure(error: unknown): Diagnostic {
  const start = { line: 0, character: 0 };
  const message = `this file could not be checked, because of a bug in sbs: ${String(error)}`;
  return {
    range: { start, end: start },
    severity: DiagnosticSeverity.Warning,
    source: 'sbs',
    message,
  };
}
