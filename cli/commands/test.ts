import type { Command } from 'commander';
import type { Assembly } from '../../core/assembler/assemble';
import { quoted } from '../../core/assembler/diagnostics';
import type { Program, Test } from '../../core/assembler/program';
import { Coverage } from '../../core/machine/testing/coverage';
import { formatLcov } from '../../core/machine/testing/lcov';
import { formatJunit } from '../../core/machine/testing/junit';
import {
  placeOf,
  printable,
  problemLines,
  problemOf,
  type BrokenFile,
  type TestEvent,
  type TestResult,
  type TestSummary,
} from '../../core/machine/testing/results';
import { runTest } from '../../core/machine/testing/run';
import { resultLines, summaryLines } from '../../core/machine/testing/text';
import { pathKey, showPath } from '../../host/paths';
import { refuseOverwrite, writeAtomically } from '../../host/safe-write';
import { assembleFile, filesOf } from '../../host/source-files';
import { engineOption, parseStepCount, type RunFlags } from '../execution';
import { defineOption, refuseUnusedDefines } from '../program';
import { parseReportFile } from '../report-file';
import { CommandError, ExitStatus } from '../status';
import { printError, printText } from '../terminal';
import { mustAssemble, selectFiles, selectTests } from '../test-selection';

const DEFAULT_MAX_STEPS = 100_000_000;

interface TestFlags extends Pick<RunFlags, 'define' | 'maxSteps' | 'engine'> {
  readonly filter?: string;
  readonly coverage?: boolean;
  readonly junit?: string;
  readonly lcov?: string;
  readonly json?: boolean;
}

interface Suite {
  readonly assembly: Assembly;
  readonly tests: readonly Test[];
}

type Outcome = TestResult | BrokenFile;

export function registerTest(sbs: Command): void {
  sbs
    .command('test')
    .description('run .test blocks')
    .argument('<paths...>', 'files, folders of .sbs files, or FILE::NAME for one test')
    .option('--filter <text>', 'run only the tests with this in their name, in any letter case')
    .addOption(defineOption())
    .option('--max-steps <count>', 'the step limit of each test', parseStepCount, DEFAULT_MAX_STEPS)
    .addOption(engineOption())
    .option('--coverage', 'show line and branch coverage')
    .option('--junit <file>', 'write the results as JUnit XML', parseReportFile)
    .option('--lcov <file>', 'write line and branch coverage as lcov', parseReportFile)
    .option('--json', 'print each event as a line of JSON')
    .action(test);
}

function loadSuites(paths: string[], { define, filter, junit, lcov }: TestFlags): Suite[] {
  const selections = selectFiles(paths);
  const assemblies = selections.map(({ file }) => assembleFile(file, { defines: define }));
  refuseUnusedDefines(assemblies);
  const sources = { 'a source file': assemblies.flatMap(filesOf) };
  if (junit !== undefined) refuseOverwrite(junit, sources);
  if (lcov !== undefined) refuseOverwrite(lcov, { ...sources, 'the JUnit report': [junit] });
  return selections.flatMap((selection, index) => {
    const assembly = assemblies[index];
    if (assembly.ok) return { assembly, tests: selectTests(selection, assembly, filter) };
    return mustAssemble(selection, assembly) ? { assembly, tests: [] } : [];
  });
}

function show(event: TestEvent, { json }: TestFlags): void {
  const print = (lines: string[]): void => printText(`${lines.join('\n')}\n`);
  if (json) return print([JSON.stringify(event)]);
  if (event.event === 'summary') print(summaryLines(event));
  if (event.event === 'broken') {
    print([`ERROR ${printable(event.file)}`]);
    event.errors.flatMap(problemLines).forEach(printError);
  }
  if (event.event === 'result') {
    print(resultLines(event));
    if (event.failure) problemLines(event.failure).forEach(printError);
  }
}

/** A file keeps the first name that it was met under. */
function stableNames(): (file: string) => string {
  const bySpelling = new Map<string, string>();
  const byKey = new Map<string, string>();
  return (file) => {
    const known = bySpelling.get(file);
    if (known !== undefined) return known;
    const name = byKey.get(pathKey(file)) ?? showPath(file);
    byKey.set(pathKey(file), name);
    bySpelling.set(file, name);
    return name;
  };
}

function runOne(program: Program, test: Test, flags: TestFlags, coverage?: Coverage): TestResult {
  const identity = { ...placeOf(test.span, showPath), name: test.name };
  show({ event: 'start', ...identity }, flags);
  const started = performance.now();
  const { machine, failure, printed } = runTest(program, test, flags);
  const result: TestResult = {
    event: 'result',
    ...identity,
    steps: machine.steps,
    milliseconds: Math.round(performance.now() - started),
    printed,
    failure: failure && problemOf(failure.diagnostic, showPath, failure.bits),
  };
  coverage?.addRun(machine);
  show(result, flags);
  return result;
}

function runSuite({ assembly, tests }: Suite, flags: TestFlags, coverage?: Coverage): Outcome[] {
  if (assembly.ok) {
    coverage?.addProgram(assembly.program);
    return tests.map((test) => runOne(assembly.program, test, flags, coverage));
  }
  const errors = assembly.diagnostics.map((error) => problemOf(error, showPath));
  const broken: BrokenFile = { event: 'broken', file: showPath(assembly.path), errors };
  show(broken, flags);
  return [broken];
}

function summarise(outcomes: readonly Outcome[]): TestSummary {
  const results = outcomes.filter((outcome) => outcome.event === 'result');
  const failed = results.filter(({ failure }) => failure).length;
  const broken = outcomes.length - results.length;
  return { event: 'summary', passed: results.length - failed, failed, broken };
}

function test(paths: string[], flags: TestFlags): void {
  const { filter, junit, lcov } = flags;
  const suites = loadSuites(paths, flags);
  const coverage = flags.coverage || lcov !== undefined ? new Coverage(stableNames()) : undefined;
  // A run that a closed pipe cuts short has not passed.
  process.exitCode = ExitStatus.failure;
  const outcomes = suites.flatMap((suite) => runSuite(suite, flags, coverage));
  const files = coverage?.files() ?? [];
  if (junit !== undefined) writeAtomically(junit, formatJunit(outcomes));
  if (lcov !== undefined) writeAtomically(lcov, formatLcov(files));
  if (outcomes.length === 0) {
    const wanted = filter === undefined ? '' : ` with ${quoted(filter)} in its name`;
    throw new CommandError(`found no test${wanted} in ${paths.join(', ')}`, ExitStatus.failure);
  }
  const summary = summarise(outcomes);
  if (summary.passed === outcomes.length) process.exitCode = ExitStatus.success;
  show({ ...summary, coverage: flags.coverage ? files : undefined }, flags);
}
