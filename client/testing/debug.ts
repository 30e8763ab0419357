import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { DEBUG_TYPE } from '../debug/session';
import { debugConfiguration } from '../run/support';
import { TestProcess, type Test } from './process';
import { testName } from './tree';

/** The adapter's events that say that a run has come to its end. */
const FINAL_EVENTS = ['exited', 'sandblaster/fault'];

/** `abandoned`: the user stopped the session before the test's end. */
type Ending = 'finished' | 'abandoned' | 'not started';

async function debugOne(run: vscode.TestRun, test: Test): Promise<Ending> {
  const name = testName(test);
  const marker = randomUUID();
  const isOurs = (session: vscode.DebugSession): boolean => session.configuration.marker === marker;
  const listeners: vscode.Disposable[] = [];
  const ended = new Promise<Ending>((resolve) => {
    let ending: Ending = 'abandoned';
    const onDidSendMessage = ({ event = '' }: { event?: string }): void => {
      if (FINAL_EVENTS.includes(event)) ending = 'finished';
    };
    listeners.push(
      vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
        createDebugAdapterTracker: (session) =>
          isOurs(session) ? { onDidSendMessage } : undefined,
      }),
      // The Stop button only cancels the run; VS Code ends the session once the run has ended.
      run.token.onCancellationRequested(() => resolve(ending)),
      vscode.debug.onDidTerminateDebugSession((session) => isOurs(session) && resolve(ending)),
    );
  });
  try {
    const folder = vscode.workspace.getWorkspaceFolder(test.uri);
    const configuration = { ...debugConfiguration(test.uri, name), test: name, marker };
    const started = await vscode.debug.startDebugging(folder, configuration, { testRun: run });
    return started ? await ended : 'not started';
  } finally {
    vscode.Disposable.from(...listeners).dispose();
  }
}

/** The verdict comes from a plain run, so a value changed in the debugger cannot pass a test. */
export async function debugTests(run: vscode.TestRun, tests: readonly Test[]): Promise<void> {
  for (const test of tests) {
    if (run.token.isCancellationRequested) return;
    run.started(test);
    const ending = await debugOne(run, test);
    if (ending === 'abandoned') return run.skipped(test);
    // With no token: a test that was stopped at its failure still gets its verdict.
    await new TestProcess(run, [test]).execute([]);
    if (ending === 'not started') return;
  }
}
