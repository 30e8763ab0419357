// How instructions lie in macro expansions, and which of them a source line stands for.
import type { Assembly } from '../../core/assembler/assemble';
import { targetOf, type Instruction } from '../../core/assembler/program';
import type { Frame, Scope } from '../../core/assembler/scope';
import type { Span } from '../../core/assembler/source';
import { sourceKey } from './launch';

/**
 * A place to stop. An instruction inside macros is also where each of their calls stands, so `level`
 * says how many of those macros have been entered.
 */
export interface Site {
  readonly pc: number;
  readonly level: number;
}

/** The instructions from `start` up to `end`. */
export interface Extent {
  readonly start: number;
  end: number;
}

export interface CodeLine {
  readonly span: Span;
  readonly sites: Site[];
}

/** The macro expansions around a scope, outermost first. */
export function macrosOf(scope: Scope): Frame[] {
  const macros: Frame[] = [];
  for (let { frame } = scope; frame; frame = frame.parent) {
    if (frame.kind === 'macro') macros.push(frame);
  }
  return macros.reverse();
}

export class CodeMap {
  readonly instructions: readonly Instruction[];
  private readonly extents = new Map<Frame, Extent>();
  private readonly lines = new Map<string, Map<number, CodeLine>>();

  constructor(readonly assembly: Assembly) {
    const { instructions, end } = assembly.program;
    this.instructions = instructions;
    instructions.forEach(({ span, scope }, pc) => {
      // The mark after the program's own code only borrows the last instruction's line.
      if (pc === end) return;
      const macros = macrosOf(scope);
      this.addSite(span, { pc, level: macros.length });
      macros.forEach((macro, level) => {
        const extent = this.extents.get(macro);
        if (!extent) {
          this.extents.set(macro, { start: pc, end: pc + 1 });
          this.addSite(macro.span, { pc, level });
        } else if (extent.end === pc) extent.end++;
      });
    });
  }

  macrosAt(pc: number): Frame[] {
    return macrosOf(this.instructions[pc].scope);
  }

  /** The instruction itself, inside all its macros. */
  innermost(pc: number): Site {
    return { pc, level: this.macrosAt(pc).length };
  }

  /** Where a step from the instruction `from` lands: on the call of a macro that starts here. */
  arrival(pc: number, from?: number): Site {
    const macros = this.macrosAt(pc);
    const level = macros.findIndex((_, level) => this.entersMacro({ pc, level }, from));
    return { pc, level: level < 0 ? macros.length : level };
  }

  /** The expansion of the macro whose call a site stands on. */
  expansionAt({ pc, level }: Site): Extent | undefined {
    return this.extents.get(this.macrosAt(pc)[level]);
  }

  /** The jumps in a macro back to its first instruction, which do not call it anew. */
  loopsTo(site: Site): number[] {
    const { start, end } = this.expansionAt(site) ?? { start: 0, end: 0 };
    const inside = Array.from({ length: end - start }, (_, index) => start + index);
    return inside.filter((pc) => targetOf(this.instructions[pc]) === site.pc);
  }

  spanOf({ pc, level }: Site): Span {
    return this.macrosAt(pc)[level]?.span ?? this.instructions[pc].span;
  }

  /** What names mean on a site's line. */
  scopeOf({ pc, level }: Site): Scope {
    const { scope } = this.instructions[pc];
    const macro = this.macrosAt(pc).at(level);
    return macro ? { ...scope, frame: macro.parent } : scope;
  }

  /** The program's spelling of a file, if the file is part of it. */
  findFile(file: string): string | undefined {
    const key = sourceKey(file);
    return [...this.assembly.files.keys()].find((own) => sourceKey(own) === key);
  }

  /** The lines of one of the program's files that have code, in order. */
  codeLines(file: string): CodeLine[] {
    return [...(this.lines.get(file)?.values() ?? [])].sort((a, b) => a.span.line - b.span.line);
  }

  /** The first code at or after a line. It neither leaves a macro's body nor strays into one. */
  codeFrom(file: string, line: number): CodeLine | undefined {
    const bodies = [...this.assembly.symbols.macros.values()]
      .filter(({ token }) => token.file === file)
      .map(({ statements, start, end }) => [statements[start].line, statements[end].line]);
    const bodyOf = (at: number): number =>
      bodies.findLastIndex(([first, last]) => first <= at && at <= last);
    const body = bodyOf(line);
    return this.codeLines(file).find(({ span }) => span.line >= line && bodyOf(span.line) === body);
  }

  private entersMacro(site: Site, from = -1): boolean {
    const extent = this.expansionAt(site);
    return extent?.start === site.pc && (from < extent.start || from >= extent.end);
  }

  private addSite(span: Span, site: Site): void {
    const lines = this.lines.get(span.file) ?? new Map<number, CodeLine>();
    const line = lines.get(span.line) ?? { span, sites: [] };
    line.sites.push(site);
    this.lines.set(span.file, lines.set(span.line, line));
  }
}
