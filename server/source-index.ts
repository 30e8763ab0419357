// Which source files there are, and which includes which, found without assembling any of them.
import fs from 'node:fs';
import path from 'node:path';
import { outlineOf, type Outline } from '../core/analysis/programs';
import { isInside } from '../host/paths';
import { isSourceName } from '../host/source-files';
import { isOnDisk, type Documents } from './documents';

/** Bounds the search of a workspace as large as a home folder. */
const MAX_FOLDERS = 5000;

const isSkipped = (name: string): boolean => name.startsWith('.') || name === 'node_modules';

/** Without hidden files and packages; empty for what is no readable folder. */
export function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !isSkipped(name));
  } catch {
    return [];
  }
}

export class SourceIndex {
  private readonly found = new Set<string>();
  private readonly known = new Map<string, { stamp: string; outline: Outline }>();

  constructor(private readonly documents: Documents) {}

  searchWorkspace(): void {
    this.found.clear();
    this.known.clear();
    for (const folder of this.documents.folders) this.search(folder, MAX_FOLDERS);
    for (const file of this.documents.openPaths()) this.lookAround(file);
  }

  /** Finds a file's likely includers where there is no workspace folder, or nobody watches it. */
  lookAround(file: string): void {
    if (!isOnDisk(file)) return;
    const folder = path.dirname(file);
    this.search(folder, 1);
    if (!this.documents.folders.includes(folder)) this.search(path.dirname(folder), 1);
  }

  /** For a file, or a whole folder, that is new in the workspace. */
  noteCreated(created: string): void {
    const home = this.documents.folders.find((folder) => isInside(folder, created));
    if (home === undefined || path.relative(home, created).split(path.sep).some(isSkipped)) return;
    this.add(created);
    this.search(created, MAX_FOLDERS);
  }

  /** Of the open files, those that were found, and all that they include, by path. */
  outlines(): Map<string, Outline> {
    const files = new Set([...this.documents.openPaths(), ...this.found]);
    for (const file of files) for (const target of this.outlineOf(file).includes) files.add(target);
    return new Map([...files].sort().map((file) => [file, this.outlineOf(file)]));
  }

  private add(file: string): void {
    if (isSourceName(file)) this.found.add(this.documents.spell(file));
  }

  private search(top: string, maxFolders: number): void {
    const folders = [top];
    for (const folder of folders) {
      for (const entry of entriesOf(folder)) {
        const file = path.join(folder, entry.name);
        if (!entry.isDirectory()) this.add(file);
        else if (folders.length < maxFolders) folders.push(file);
      }
    }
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
