import { END_MARK, type Program } from '../assembler/program';
import type { ShowPath } from '../assembler/report';
import type { Frame } from '../assembler/scope';
import type { Span } from '../assembler/source';
import type { Machine } from './machine';
import { expansionsOf, LineTable } from './profile-lines';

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

/** Sums runs of any programs by source line, so a file that several include is counted once. */
export class Coverage {
  private readonly lines = new LineTable<LineCoverage>((line) => ({ line, count: 0 }));

  /** @param nameOf Gives all spellings of one file the same name. */
  constructor(private readonly nameOf: ShowPath) {}

  /** Makes a program's lines known, so that those count too that no test reaches. */
  addProgram(program: Program): void {
    const never = new Float64Array(program.instructions.length);
    this.add(program, never, never);
  }

  addRun(machine: Machine): void {
    this.add(machine.program, machine.counts(), machine.takenCounts());
  }

  files(): FileCoverage[] {
    const files = this.lines.byFile().map(([file, lines]) => ({ file, lines }));
    return files.sort((a, b) => (a.file < b.file ? -1 : 1));
  }

  private add(program: Program, counts: Float64Array, taken: Float64Array): void {
    const entered = new Set<Frame>();
    const rowAt = this.rowFinder(program);
    program.instructions.forEach((instruction, index) => {
      if (instruction.definition === END_MARK) return;
      // A macro's call has run as often as the first instruction that it stands for.
      const calls = expansionsOf(instruction).filter((frame) => !entered.has(frame));
      for (const frame of calls) entered.add(frame);
      for (const { span } of [instruction, ...calls]) {
        const row = rowAt(span);
        if (row) row.count += counts[index];
      }
      const row = instruction.form.flow === 'branch' && rowAt(instruction.span);
      if (!row) return;
      row.branch ??= { taken: 0, notTaken: 0 };
      row.branch.taken += taken[index];
      row.branch.notTaken += counts[index] - taken[index];
    });
  }

  /** The tests' own lines have no row: they are not what is being tested. */
  private rowFinder({ tests }: Program): (span: Span) => LineCoverage | undefined {
    return ({ file, line }) => {
      const isInTest = tests.some(
        ({ span, endSpan }) => span.line <= line && line <= endSpan.line && span.file === file,
      );
      return isInTest ? undefined : this.lines.at({ file: this.nameOf(file), line });
    };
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
