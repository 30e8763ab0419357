// All the places that must carry one name. A place in a macro or an included file can mean a
// different symbol each time that it is assembled, and so ties those symbols together.
import type { Assembly } from '../core/assembler/assemble';
import type { Token } from '../core/assembler/lexer';
import { spanKey } from '../core/assembler/source';
import { isLocalName, type SymbolDefinition } from '../core/assembler/symbols';
import type { Statement } from '../core/assembler/statement';
import type { ParsedFile } from '../core/assembler/syntax';
import { findInstruction } from '../core/isa/instruction-set';
import type { Compilation } from './compilation';
import type { FileContext } from './context';
import { bindings, namesIn, type Name } from './names';
import { lexicalDefinition } from './regions';

interface Occurrence {
  readonly token: Token;
  readonly defines: boolean;
}

interface Site extends Name {
  readonly file: ParsedFile;
  readonly statement: Statement;
}

/** A name without the backslash of a parameter. The entry label takes any letter case. */
function spelling({ kind, text }: Token): string {
  if (kind === 'parameter') return text.slice(1);
  return text.length === 4 && text.toLowerCase() === 'main' ? 'main' : text;
}

function sitesOf(name: string, { files }: Assembly): Site[] {
  const mayHold = (token: Token): boolean => token.kind === 'string' || spelling(token) === name;
  return [...files.values()].flatMap((file) =>
    file.statements
      .filter(({ label, body }) => label.some(mayHold) || body.some(mayHold))
      .flatMap((statement) => namesIn(statement).map((found) => ({ ...found, file, statement })))
      .filter(({ token }) => spelling(token) === name),
  );
}

/** A graph of the places of one spelling. Each connected part is one name. */
class Ties {
  private readonly neighbours = new Map<string, string[]>();
  private readonly occurrences = new Map<string, Occurrence>();

  constructor(private readonly name: string) {}

  addProgram(assembly: Assembly): void {
    const meanings = new Map<string, SymbolDefinition[]>();
    for (const { token, symbol } of bindings(assembly, (token) => spelling(token) === this.name)) {
      if (!meanings.get(spanKey(token))?.push(symbol)) meanings.set(spanKey(token), [symbol]);
    }
    const sites = sitesOf(this.name, assembly);
    // Each `.reg` starts a name of its own, unless one is switched off and its uses are unknown.
    const regsApart = sites.every(
      ({ role, statement }) => role !== 'definition' || assembly.scopes.has(statement),
    );
    for (const site of sites) {
      const key = spanKey(site.token);
      const symbols = meanings.get(key) ?? [];
      const defines =
        (site.role !== 'use' && site.role !== 'call') ||
        symbols.some(({ token }) => spanKey(token) === key);
      this.occurrences.set(key, { token: site.token, defines });
      for (const other of tiesOf(site, symbols, assembly.path, regsApart)) this.tie(key, other);
    }
  }

  around(token: Token): Occurrence[] {
    const reached = new Set([spanKey(token)]);
    for (const key of reached) for (const next of this.neighbours.get(key) ?? []) reached.add(next);
    return [...this.occurrences].flatMap(([key, occurrence]) =>
      reached.has(key) ? occurrence : [],
    );
  }

  private tie(a: string, b: string): void {
    if (!this.neighbours.get(a)?.push(b)) this.neighbours.set(a, [b]);
    if (!this.neighbours.get(b)?.push(a)) this.neighbours.set(b, [a]);
  }
}

/** The places, and the program-wide names, that a site goes with. */
function tiesOf(
  { token, role, file, statement }: Site,
  symbols: readonly SymbolDefinition[],
  program: string,
  regsApart: boolean,
): string[] {
  if (role === 'parameter') return [];
  if (role === 'macro' || role === 'call' || symbols[0]?.kind === 'macro')
    return [`macro ${program}`];
  const lexical = lexicalDefinition(file, token);
  const places = symbols.map((symbol) => spanKey(symbol.token));
  if (isLocalName(token.text) && places.length > 0) return places;
  if (lexical) return [spanKey(lexical)];
  if (token.kind === 'parameter' || isLocalName(token.text)) return [];
  if (symbols.length === 0) {
    // The `x` of a polynomial, or a mnemonic as a macro's argument, is no symbol.
    const isOurs =
      statement.keyword === '.field' || (role === 'use' && findInstruction(token.text));
    return isOurs ? [] : [`symbol ${program}`];
  }
  const standsApart = ({ kind }: SymbolDefinition): boolean =>
    kind === 'counter' || (kind === 'register' && regsApart);
  return symbols.every(standsApart) ? places : [...places, `symbol ${program}`];
}

export function occurrencesInProgram(assembly: Assembly, token: Token): Occurrence[] {
  const ties = new Ties(spelling(token));
  ties.addProgram(assembly);
  return ties.around(token);
}

/** Follows a name into every program that shares a file with it. */
export function occurrencesEverywhere(
  { file, workspace }: FileContext,
  token: Token,
): { occurrences: Occurrence[]; programs: Compilation[] } {
  const ties = new Ties(spelling(token));
  const programs = new Set<Compilation>();
  const files = new Set([file.path]);
  for (const path of files) {
    for (const program of workspace.contextOf(path).programs) {
      if (!programs.has(program)) ties.addProgram(program.assembly);
      programs.add(program);
    }
    for (const occurrence of ties.around(token)) files.add(occurrence.token.file);
  }
  return { occurrences: ties.around(token), programs: [...programs] };
}
