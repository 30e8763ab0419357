// Which source files there are, and which includes which, found without assembling any of them.
import path from 'node:path';
import { outlineOf, type Outline } from '../core/analysis/programs';
import { isInside } from '../host/paths';
import { isSourceName } from '../host/source-files';
import { isSkipped, sourcesAround, sourcesUnder } from '../host/source-search';
import { isOnDisk, type Documents } from './documents';

export class SourceIndex {
  private readonly found = new Set<string>();
  private readonly known = new Map<string, { stamp: string; outline: Outline }>();

  constructor(private readonly documents: Documents) {}

  searchWorkspace(): void {
    this.found.clear();
    this.known.clear();
    for (const folder of this.documents.folders) this.add(sourcesUnder(folder));
    for (const file of this.documents.openPaths()) this.lookAround(file);
  }

  /** Finds a file's likely includers where there is no workspace folder, or nobody watches it. */
  lookAround(file: string): void {
    if (isOnDisk(file)) this.add(sourcesAround(file, this.documents.folders));
  }

  /** For a file, or a whole folder, that is new in the workspace. True if it brings sources. */
  noteCreated(created: string): boolean {
    const home = this.documents.folders.find((folder) => isInside(folder, created));
    const isOurs =
      home !== undefined && !path.relative(home, created).split(path.sep).some(isSkipped);
    if (!isOurs) return false;
    const sources = isSourceName(created) ? [created] : sourcesUnder(created);
    this.add(sources);
    return sources.length > 0;
  }

  /** Of the open files, those that were found, and all that they include, by path. */
  outlines(): Map<string, Outline> {
    const files = new Set([...this.documents.openPaths(), ...this.found]);
    for (const file of files) for (const target of this.outlineOf(file).includes) files.add(target);
    return new Map([...files].sort().map((file) => [file, this.outlineOf(file)]));
  }

  private add(files: readonly string[]): void {
    for (const file of files) this.found.add(this.documents.spell(file));
  }

  private outlineOf(file: string): Outline {
    const { documents } = this;
    const stamp = documents.stampOf(file);
    const known = this.known.get(file);
    if (known?.stamp === stamp) return known.outline;
    const outline = outlineOf(file, documents.textOf(file) ?? '', documents.files);
    this.known.set(file, { stamp, outline });
    return outline;
  }
}
