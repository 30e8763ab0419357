// Test results for a terminal.
import { counted, formatCount } from '../../gf/notation';
import { tally, type FileCoverage, type Tally } from './coverage';
import { formatTable } from '../profile/table';
import { printable, type TestResult, type TestSummary } from './results';

/** What a test printed is shown only if it failed. */
export function resultLines({ file, name, steps, failure, printed }: TestResult): string[] {
  const title = `${file}::${name} (${counted(steps, 'step')})`;
  const lines = failure
    ? [`FAIL  ${title}`, ...printed.map((line) => `    | ${line}`)]
    : [`ok    ${title}`];
  return lines.map(printable);
}

/** Rounded down, so that 100% means all. */
function share({ covered, total }: Tally): string[] {
  return [`${covered}/${total}`, total === 0 ? '-' : `${Math.floor((100 * covered) / total)}%`];
}

function coverageLines(files: readonly FileCoverage[]): string[] {
  const all = { file: '(all)', lines: files.flatMap(({ lines }) => lines) };
  const rows = [...files, all].map(({ file, lines }) => {
    const sums = tally(lines);
    return [...share(sums.lines), ...share(sums.branches), printable(file)];
  });
  return formatTable([['lines', '', 'branches', '', 'file'], ...rows]);
}

export function summaryLines({ passed, failed, broken, coverage }: TestSummary): string[] {
  const unassembled = broken > 0 ? `, ${counted(broken, 'file')} did not assemble` : '';
  return [
    ...(coverage ? ['', ...coverageLines(coverage)] : []),
    '',
    `${formatCount(passed)} passed, ${formatCount(failed)} failed${unassembled}`,
  ];
}
