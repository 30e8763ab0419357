// From a file to the programs that it is part of. Nothing is assembled until someone asks.
import path from 'node:path';
import { parseFile, type ParsedFile } from '../core/assembler/syntax';
import { traitsOf, type ClientTraits } from './client-traits';
import { Compilation } from './compilation';
import type { FileContext } from './context';
import { Documents, isOnDisk } from './documents';
import { IncludeGraph } from './include-graph';

export class Workspace {
  readonly documents = new Documents();
  readonly graph = new IncludeGraph(this.documents);
  client: ClientTraits = traitsOf({});

  private readonly parsed = new Map<string, ParsedFile>();
  private readonly compilations = new Map<string, Compilation>();

  setFolders(folders: readonly string[]): void {
    this.documents.folders = folders;
    this.compilations.clear();
    this.graph.forgetFiles();
    for (const folder of folders) this.graph.search(folder);
    for (const file of this.documents.openPaths()) this.lookAround(file);
  }

  /** Finds a file's likely includers where there is no workspace folder, or nobody watches it. */
  lookAround(file: string): void {
    this.documents.diskChanged();
    if (!isOnDisk(file)) return;
    this.graph.search(path.dirname(file), 1);
    this.graph.search(path.resolve(file, '../..'), 1);
  }

  parse(file: string): ParsedFile {
    const text = this.documents.textOf(file) ?? '';
    const known = this.parsed.get(file);
    const parsed = known?.text === text ? known : parseFile(file, text);
    this.parsed.set(file, parsed);
    return parsed;
  }

  /** The file, taken as a program of its own. */
  compile(file: string): Compilation {
    const known = this.compilations.get(file);
    if (known?.changedFiles().length === 0) return known;
    const compilation = new Compilation(file, this.documents, this.parsed);
    this.compilations.set(file, compilation);
    return compilation;
  }

  /** The programs that include a file, directly or not. A file in between counts if it has a `main`. */
  includersOf(file: string): Compilation[] {
    const includers = this.graph.includers();
    const above = new Set(includers.get(file));
    for (const next of above) for (const outer of includers.get(next) ?? []) above.add(outer);
    above.delete(file);
    return [...above]
      .sort()
      .filter((candidate) => !includers.has(candidate) || this.hasMain(candidate))
      .map((candidate) => this.compile(candidate))
      .filter(({ assembly }) => assembly.files.has(file));
  }

  contextOf(file: string): FileContext {
    const includers = this.includersOf(file);
    const standsAlone = includers.length === 0 || this.hasMain(file);
    const programs = standsAlone ? [this.compile(file), ...includers] : includers;
    const { assembly } = programs[0];
    const parsed = assembly.files.get(file) ?? this.parse(file);
    return { file: parsed, programs, assembly, client: this.client, workspace: this };
  }

  private hasMain(file: string): boolean {
    return this.parse(file).statements.some(({ label }) => label[0]?.text.toLowerCase() === 'main');
  }
}
