import * as vscode from 'vscode';
import { saveSources } from '../run/support';
import { loadDetailedCoverage } from './coverage';
import { debugTests } from './debug';
import { TestProcess, type Test } from './process';
import { childrenOf, TestTree } from './tree';
import { requireTrust } from '../trust';

type Runner = (run: vscode.TestRun, tests: readonly Test[]) => Promise<void>;

const runWith =
  (...flags: string[]): Runner =>
  (run, tests) =>
    new TestProcess(run, tests).execute(flags, run.token);

export function registerTesting(context: vscode.ExtensionContext): void {
  const controller = vscode.tests.createTestController('sandblaster', 'Sandblaster');
  const tree = new TestTree(controller);
  controller.resolveHandler = controller.refreshHandler = () => tree.refreshAll();

  const addProfile = (
    kind: keyof typeof vscode.TestRunProfileKind,
    runner: Runner,
  ): vscode.TestRunProfile =>
    controller.createRunProfile(
      kind,
      vscode.TestRunProfileKind[kind],
      (request) => serve(controller, tree, request, runner),
      true,
    );
  addProfile('Run', runWith());
  addProfile('Debug', debugTests);
  addProfile('Coverage', runWith('--coverage')).loadDetailedCoverage = loadDetailedCoverage;
  context.subscriptions.push(controller, ...tree.watch());
}

/** The tests that a request stands for now: the list may lag behind the last keystrokes. */
async function requestedTests(
  controller: vscode.TestController,
  tree: TestTree,
  { include, exclude = [] }: vscode.TestRunRequest,
): Promise<Test[]> {
  if (!include) await tree.refreshAll();
  for (const uri of new Set(include?.flatMap(({ uri }) => uri ?? []))) await tree.refresh(uri);
  const isIn = (items: readonly vscode.TestItem[], test: vscode.TestItem): boolean =>
    items.some((item) => item === test || item === test.parent);
  return childrenOf(controller.items)
    .flatMap((file) => childrenOf(file.children))
    .filter((test): test is Test => (!include || isIn(include, test)) && !isIn(exclude, test));
}

async function serve(
  controller: vscode.TestController,
  tree: TestTree,
  request: vscode.TestRunRequest,
  runner: Runner,
): Promise<void> {
  if (!requireTrust('Running tests') || !(await saveSources())) return;
  const run = controller.createTestRun(request);
  try {
    const tests = await requestedTests(controller, tree, request);
    for (const test of tests) run.enqueued(test);
    if (tests.length > 0 && !run.token.isCancellationRequested) await runner(run, tests);
  } finally {
    run.end();
  }
}
