// A `.reg` name lasts to the end of the source, but it only tells the truth in the routine that means it.
import { targetOf } from '../../core/assembler/program';
import type { SymbolDefinition } from '../../core/assembler/symbols';
import type { Register } from '../../core/isa/registers';
import { macrosOf, type CodeMap, type Extent, type Site } from '../runtime/code-map';

interface Routine extends Extent {
  /** Every word on its own lines. */
  readonly words: ReadonlySet<string>;
}

export class Aliases {
  private readonly names: SymbolDefinition[];
  private readonly routines = new Map<number, Routine>();
  private starts?: number[];

  constructor(private readonly code: CodeMap) {
    this.names = code.assembly.symbols.all.filter(({ register }) => register);
  }

  /** The latest name for a register that the site's routine uses or declares. */
  of(register: Register, site: Site): string | undefined {
    const { symbols } = this.code.assembly;
    const scope = this.code.scopeOf(site);
    const routine = this.routineAt(site.pc);
    const onThisLine = this.wordsAt(site);
    return this.names.findLast((symbol) => {
      const name = symbol.token.text;
      if (symbol.register !== register || symbols.lookup(name, scope) !== symbol) return false;
      const isUsed = routine.words.has(name) || onThisLine.includes(name);
      return isUsed || this.isDeclaredFor(symbol, site, routine);
    })?.token.text;
  }

  /** In or just above the routine, in a macro that the site is in, or at the top of its file. */
  private isDeclaredFor({ scope, token }: SymbolDefinition, site: Site, routine: Routine): boolean {
    const { code } = this;
    const macro = macrosOf(scope).at(-1);
    if (macro) return code.macrosAt(site.pc).slice(0, site.level).includes(macro);
    const isAfter = (pc: number): boolean =>
      pc < 0 || scope.revision > code.instructions[pc].scope.revision;
    if (isAfter(routine.start - 1)) return true;
    const { file } = code.spanOf({ ...site, level: 0 });
    const first = code.codeLines(file).find(({ sites }) => sites[0].level === 0);
    return token.file === file && token.line < (first?.span.line ?? 0);
  }

  private routineAt(pc: number): Routine {
    const starts = (this.starts ??= this.findStarts());
    const index = starts.findLastIndex((start) => start <= pc);
    const [start, end = this.code.instructions.length] = starts.slice(index, index + 2);
    const known = this.routines.get(start);
    if (known) return known;
    const sites = Array.from({ length: end - start }, (_, at) => ({ pc: start + at, level: 0 }));
    const routine = { start, end, words: new Set(sites.flatMap((site) => this.wordsAt(site))) };
    this.routines.set(start, routine);
    return routine;
  }

  /** A label starts a routine if it is called, or if the code above it has come to an end. */
  private findStarts(): number[] {
    const { instructions, entry } = this.code.assembly.program;
    const called = new Set(instructions.filter(({ form }) => form.flow === 'call').map(targetOf));
    return instructions.flatMap(({ scope }, pc) => {
      if (pc === 0 || pc === entry || called.has(pc)) return pc;
      const { form, scope: above } = instructions[pc - 1];
      const hasEnded = form.flow === 'return' || form.flow === 'stop';
      return hasEnded && above.owner !== scope.owner ? pc : [];
    });
  }

  private wordsAt(site: Site): string[] {
    const { file, line, start, end } = this.code.spanOf(site);
    const text = this.code.assembly.files.get(file)?.lines[line] ?? '';
    return (
      text
        .slice(start, end)
        .replace(/"[^{]*|\}[^{]*/g, ' ')
        .match(/\w+/g) ?? []
    );
  }
}
