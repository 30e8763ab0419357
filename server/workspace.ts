// From a file to the programs that it is part of. Nothing is assembled until someone asks.
import { handOverFlow } from '../core/analysis/flow';
import { programsFor } from '../core/analysis/programs';
import type { Severities } from '../core/analysis/rules';
import { LINE_BREAK } from '../core/assembler/source';
import { parseFile, type ParsedFile } from '../core/assembler/syntax';
import { traitsOf, type ClientTraits } from './client-traits';
import { Compilation } from './compilation';
import type { FileContext } from './context';
import { Documents } from './documents';
import { SourceIndex } from './source-index';

/** What a line holds in `text`, if all the rest is as it was. */
function retypedLine(old: ParsedFile, text: string, line: number): string | undefined {
  if (!(line in old.lines)) return undefined;
  let start = 0;
  for (let index = 0; index < line; index++) {
    start += old.lines[index].length;
    start += old.text.startsWith('\r\n', start) ? 2 : 1;
  }
  const rest = old.text.slice(start + old.lines[line].length);
  const end = text.length - rest.length;
  const isSameAround =
    start <= end && text.slice(0, start) === old.text.slice(0, start) && text.slice(end) === rest;
  const typed = text.slice(start, end);
  return isSameAround && !LINE_BREAK.test(typed) ? typed : undefined;
}

export class Workspace {
  readonly documents = new Documents();
  readonly index = new SourceIndex(this.documents);
  client: ClientTraits = traitsOf({});
  severities: Severities = {};

  private readonly parsed = new Map<string, ParsedFile>();
  private readonly compilations = new Map<string, Compilation>();
  private readonly lastContexts = new Map<string, FileContext>();

  setFolders(folders: readonly string[]): void {
    this.documents.folders = folders;
    this.compilations.clear();
    this.index.searchWorkspace();
  }

  parse(file: string): ParsedFile {
    const parsed = parseFile(file, this.documents.textOf(file) ?? '', this.parsed.get(file));
    this.parsed.set(file, parsed);
    return parsed;
  }

  /** The file, taken as a program of its own. */
  compile(file: string): Compilation {
    const known = this.compilations.get(file);
    if (known?.changedFiles().length === 0) return known;
    const compilation = new Compilation(file, this.documents, this.parsed);
    if (known) handOverFlow(known.assembly, compilation.assembly);
    this.compilations.set(file, compilation);
    return compilation;
  }

  /** The programs that may hold a file: itself first if it is one, then those that are open. */
  rootsOf(file: string): string[] {
    const rank = (root: string): number =>
      root === file ? 0 : this.documents.versionOf(root) === undefined ? 2 : 1;
    return programsFor(file, this.index.outlines()).sort((a, b) => rank(a) - rank(b));
  }

  contextOf(path: string): FileContext {
    // An `.include` may be switched off, and then the file stands alone.
    const programs = this.rootsOf(path)
      .map((root) => this.compile(root))
      .filter(({ assembly }) => assembly.files.has(path));
    if (programs.length === 0) programs.push(this.compile(path));
    const { assembly } = programs[0];
    const file = assembly.files.get(path) ?? this.parse(path);
    const context = { file, programs, assembly, client: this.client, workspace: this };
    this.lastContexts.set(path, context);
    return context;
  }

  /**
   * For help with the line being typed. If nothing else has changed, the last assembly still serves,
   * and only `file.lines` is brought up to date.
   */
  contextForTyping(path: string, line: number): FileContext {
    const last = this.lastContexts.get(path);
    const changed = last?.programs[0].changedFiles();
    if (!last || changed?.length !== 1 || changed[0] !== path) return this.contextOf(path);
    const typed = retypedLine(last.file, this.documents.textOf(path) ?? '', line);
    if (typed === undefined) return this.contextOf(path);
    return { ...last, file: { ...last.file, lines: last.file.lines.with(line, typed) } };
  }

  /** Frees what is known of the programs that no open file is part of. */
  forgetClosed(): void {
    const open = this.documents.openPaths();
    const programs = open.flatMap((file) => this.lastContexts.get(file)?.programs ?? []);
    const kept = new Set([
      ...open,
      ...programs.flatMap(({ assembly }) => [...assembly.files.keys()]),
    ]);
    for (const cache of [this.parsed, this.compilations, this.lastContexts]) {
      for (const file of cache.keys()) if (!kept.has(file)) cache.delete(file);
    }
  }
}
