// Coverage as an lcov tracefile.
import { tally, type FileCoverage, type LineCoverage } from './coverage';
import { printable } from './results';

function branchRecords({ line, count, branch }: LineCoverage): string[] {
  if (!branch) return [];
  // A dash tells a branch that was never reached from one that never went this way.
  return [branch.taken, branch.notTaken].map(
    (times, way) => `BRDA:${line},0,${way},${count === 0 ? '-' : times}`,
  );
}

function fileRecords({ file, lines }: FileCoverage): string[] {
  const sums = tally(lines);
  return [
    'TN:',
    `SF:${printable(file)}`,
    ...lines.flatMap(branchRecords),
    `BRF:${sums.branches.total}`,
    `BRH:${sums.branches.covered}`,
    ...lines.map(({ line, count }) => `DA:${line},${count}`),
    `LF:${sums.lines.total}`,
    `LH:${sums.lines.covered}`,
    'end_of_record',
  ];
}

export function formatLcov(files: readonly FileCoverage[]): string {
  return files
    .flatMap(fileRecords)
    .map((record) => `${record}\n`)
    .join('');
}
