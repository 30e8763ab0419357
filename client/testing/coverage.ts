import * as vscode from 'vscode';
import type { LineCoverage } from '../../core/machine/testing/coverage';

const details = new WeakMap<vscode.FileCoverage, vscode.StatementCoverage[]>();

function statementOf({ line, count, branch }: LineCoverage): vscode.StatementCoverage {
  const branches = branch && [
    new vscode.BranchCoverage(branch.taken, undefined, 'taken'),
    new vscode.BranchCoverage(branch.notTaken, undefined, 'not taken'),
  ];
  return new vscode.StatementCoverage(count, new vscode.Position(line - 1, 0), branches);
}

export function coverageOf(uri: vscode.Uri, lines: readonly LineCoverage[]): vscode.FileCoverage {
  const statements = lines.map(statementOf);
  const coverage = vscode.FileCoverage.fromDetails(uri, statements);
  details.set(coverage, statements);
  return coverage;
}

export function loadDetailedCoverage(
  _run: vscode.TestRun,
  coverage: vscode.FileCoverage,
): Promise<vscode.StatementCoverage[]> {
  return Promise.resolve(details.get(coverage) ?? []);
}
