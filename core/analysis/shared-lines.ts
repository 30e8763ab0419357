// A line in a macro or a `.rept` is many instructions, and an edit to it changes them all.
import type { Fix } from '../assembler/diagnostics';
import { END_MARK } from '../assembler/program';
import type { Span } from '../assembler/source';
import type { Code } from './code';
import type { Report } from './lints/lint';

/** The expansions whose fixes are compared. Past these, the rest are taken to agree. */
const MOST_COMPARED = 24;

function lineKey({ file, line }: Span): string {
  return `${line}:${file}`;
}

function fixesOf(report: Report): Fix[] {
  return report.details().fixes?.filter((fix) => fix !== undefined) ?? [];
}

export class SharedLines {
  private copies?: Map<string, number>;
  /** Reports by their code and the line that they are about, then by instruction. */
  private readonly byLine = new Map<string, Map<number, Report>>();

  constructor(private readonly code: Code) {}

  note(report: Report): void {
    if (report.pc === undefined || !report.frame) return;
    const key = this.keyOf(report, report.pc);
    const reports = this.byLine.get(key) ?? new Map<number, Report>();
    if (!reports.has(report.pc)) reports.set(report.pc, report);
    this.byLine.set(key, reports);
  }

  /** A fix may edit a shared line only if every expansion of that line asks for the same. */
  allows(report: Report, fix: Fix): boolean {
    const copies = Math.max(...fix.edits.map(({ span }) => this.copiesOf(span)));
    if (copies <= 1 || report.pc === undefined) return true;
    const reports = [...(this.byLine.get(this.keyOf(report, report.pc))?.values() ?? [])];
    const text = JSON.stringify(fix);
    const agrees = (other: Report): boolean =>
      fixesOf(other).some((own) => JSON.stringify(own) === text);
    return reports.length >= copies && reports.slice(0, MOST_COMPARED).every(agrees);
  }

  private keyOf({ code }: Report, pc: number): string {
    return code + lineKey(this.code.instructions[pc].span);
  }

  private copiesOf(span: Span): number {
    if (!this.copies) {
      this.copies = new Map();
      for (const instruction of this.code.instructions) {
        if (!instruction.scope.frame || instruction.definition === END_MARK) continue;
        const key = lineKey(instruction.span);
        this.copies.set(key, (this.copies.get(key) ?? 0) + 1);
      }
    }
    return this.copies.get(lineKey(span)) ?? 0;
  }
}
