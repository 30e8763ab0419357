import { END_MARK, type Program } from '../../assembler/program';
import type { ShowPath } from '../../assembler/report';
import type { Frame } from '../../assembler/scope';
import type { Span } from '../../assembler/source';
import type { Machine } from '../machine';
import { expansionsOf, LineTable } from '../profile/lines';

export interface LineCoverage {
  /** Counted from 1. */
  readonly line: number;
  count: number;
  /** For a conditional branch: how often it went each way. */
  branch?: { taken: number; notTaken: number };
}

export interface FileCoverage {
  readonly file: string;
  readonly lines: readonly LineCoverage[];
}

/** What an instruction's executions add to. */
interface Counters {
  readonly lines: readonly LineCoverage[];
  readonly branch?: LineCoverage['branch'];
}

function isInTest({ tests }: Program, { file, line }: Span): boolean {
  return tests.some(
    ({ span, endSpan }) => span.line <= line && line <= endSpan.line && span.file === file,
  );
}

/** Sums runs of any programs by source line, so a file that several include is counted once. */
export class Coverage {
  private readonly lines = new LineTable<LineCoverage>((line) => ({ line, count: 0 }));
  private readonly counters = new Map<Program, Counters[]>();

  /** @param nameOf Gives all spellings of one file the same name. */
  constructor(private readonly nameOf: ShowPath) {}

  /** Makes a program's lines known, before its runs. The tests' own lines are not under test. */
  addProgram(program: Program): void {
    const entered = new Set<Frame>();
    const rowsAt = (span: Span): LineCoverage[] =>
      isInTest(program, span) ? [] : [this.lines.at({ ...span, file: this.nameOf(span.file) })];
    const counters = program.instructions.map((instruction) => {
      if (instruction.definition === END_MARK) return { lines: [] };
      // A macro's call has run as often as the first instruction that it stands for.
      const calls = expansionsOf(instruction).filter((frame) => !entered.has(frame));
      for (const frame of calls) entered.add(frame);
      const own = instruction.form.flow === 'branch' ? rowsAt(instruction.span).at(0) : undefined;
      return {
        lines: [instruction, ...calls].flatMap(({ span }) => rowsAt(span)),
        branch: own && (own.branch ??= { taken: 0, notTaken: 0 }),
      };
    });
    this.counters.set(program, counters);
  }

  addRun(machine: Machine): void {
    const [counts, taken] = [machine.counts(), machine.takenCounts()];
    this.counters.get(machine.program)?.forEach(({ lines, branch }, index) => {
      for (const line of lines) line.count += counts[index];
      if (!branch) return;
      branch.taken += taken[index];
      branch.notTaken += counts[index] - taken[index];
    });
  }

  files(): FileCoverage[] {
    const files = this.lines.byFile().map(([file, lines]) => ({ file, lines }));
    return files.sort((a, b) => (a.file < b.file ? -1 : 1));
  }
}

export interface Tally {
  readonly covered: number;
  readonly total: number;
}

/** A branch counts twice: once for each way that it can go. */
export function tally(lines: readonly LineCoverage[]): { lines: Tally; branches: Tally } {
  const of = (counts: number[]): Tally => ({
    covered: counts.filter((count) => count > 0).length,
    total: counts.length,
  });
  return {
    lines: of(lines.map(({ count }) => count)),
    branches: of(lines.flatMap(({ branch }) => (branch ? [branch.taken, branch.notTaken] : []))),
  };
}
