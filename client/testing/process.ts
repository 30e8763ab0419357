// Runs tests in one `sbs test --json`, and reports its events to the editor as they come.
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import * as vscode from 'vscode';
import type { Place, Problem, TestEvent, TestResult } from '../../core/machine/testing/results';
import { resolveFile, workingFolder } from '../run/support';
import { startSbs } from '../sbs-process';
import { coverageOf } from './coverage';
import { testId, testName } from './tree';

export type Test = vscode.TestItem & { readonly uri: vscode.Uri };

function selectors(tests: readonly Test[]): string[] {
  const wanted = new Set<vscode.TestItem>(tests);
  const selectorOf = (test: Test): string => {
    const isWholeFile = [...(test.parent?.children ?? [])].every(([, other]) => wanted.has(other));
    // An argument cannot hold a NUL, and `sbs test` knows it by its escape.
    const name = testName(test).replaceAll('\0', '\\x00');
    return isWholeFile ? test.uri.fsPath : `${test.uri.fsPath}::${name}`;
  };
  return [...new Set(tests.map(selectorOf))];
}

function limitArguments(): string[] {
  const maxSteps = vscode.workspace.getConfiguration('sandblaster').get<number>('tests.maxSteps');
  return maxSteps === undefined ? [] : ['--max-steps', String(maxSteps)];
}

export class TestProcess {
  private readonly pending: Set<Test>;
  private readonly folder: string;

  constructor(
    private readonly run: vscode.TestRun,
    tests: readonly Test[],
  ) {
    this.pending = new Set(tests);
    this.folder = workingFolder(tests[0].uri);
  }

  async execute(flags: readonly string[], token?: vscode.CancellationToken): Promise<void> {
    const { run, pending } = this;
    const args = ['test', '--json', ...flags, ...limitArguments(), ...selectors([...pending])];
    const child = startSbs(args, { cwd: this.folder, token });
    createInterface({ input: child.stdout }).on('line', (line) => {
      // A process that is cancelled may end in the middle of a line.
      if (!token?.isCancellationRequested) this.report(JSON.parse(line) as TestEvent);
    });
    const [errors] = await Promise.all([text(child.stderr), once(child, 'close')]);
    const cause = new vscode.TestMessage(errors.trim() || 'The test process ended early.');
    for (const test of pending) {
      if (token?.isCancellationRequested) run.skipped(test);
      else run.errored(test, cause);
    }
  }

  private report(event: TestEvent): void {
    const { run } = this;
    if (event.event === 'summary') {
      for (const { file, lines } of event.coverage ?? []) {
        run.addCoverage(coverageOf(resolveFile(this.folder, file), lines));
      }
      return;
    }
    const { fsPath } = resolveFile(this.folder, event.file);
    const tests = [...this.pending].filter(
      ({ uri, id }) =>
        uri.fsPath === fsPath && (event.event === 'broken' || id === testId(event.name)),
    );
    for (const test of tests) {
      if (event.event === 'start') run.started(test);
      else this.pending.delete(test);
      if (event.event === 'result') this.finish(test, event);
      if (event.event === 'broken')
        run.errored(
          test,
          event.errors.map((error) => this.messageOf(error)),
        );
    }
  }

  private finish(test: Test, { steps, milliseconds, printed, failure }: TestResult): void {
    const verdict = `${failure ? 'FAIL' : 'ok  '}  ${testName(test)} (steps: ${steps})`;
    const lines = [verdict, ...printed.map((line) => `      ${line}`)];
    const output = lines.map((line) => `${line.replace(/\p{Cc}/gu, ' ')}\r\n`).join('');
    this.run.appendOutput(output, undefined, test);
    if (failure) this.run.failed(test, this.messageOf(failure), milliseconds);
    else this.run.passed(test, milliseconds);
  }

  private messageOf(problem: Problem): vscode.TestMessage {
    const bits = problem.bits.length > 0 ? ['', ...problem.bits] : [];
    const message = new vscode.TestMessage([problem.message, ...bits].join('\n'));
    message.location = this.locationOf(problem);
    if (problem.notes.length === 0) return message;
    message.stackTrace = [problem, ...problem.notes].map((place) => {
      const { uri, range } = this.locationOf(place);
      return new vscode.TestMessageStackFrame(place.message, uri, range.start);
    });
    return message;
  }

  private locationOf({ file, line, column }: Place): vscode.Location {
    const position = new vscode.Position(line - 1, column - 1);
    return new vscode.Location(resolveFile(this.folder, file), position);
  }
}
