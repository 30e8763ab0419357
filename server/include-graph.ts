// Which files there are, and which may include which, found without assembling any of them.
import fs from 'node:fs';
import path from 'node:path';
import { lexLine } from '../core/assembler/lexer';
import { isSourceName } from '../host/source-files';
import type { Documents } from './documents';

/** Bounds the search of a workspace as large as a home folder. */
const MAX_FOLDERS = 5000;

/** Without hidden files and packages; empty for a folder that cannot be read. */
export function entriesOf(folder: string): fs.Dirent[] {
  try {
    const entries = fs.readdirSync(folder, { withFileTypes: true });
    return entries.filter(({ name }) => !name.startsWith('.') && name !== 'node_modules');
  } catch {
    return [];
  }
}

export class IncludeGraph {
  private readonly found = new Set<string>();
  private readonly includes = new Map<string, { stamp: string; targets: readonly string[] }>();

  constructor(private readonly documents: Documents) {}

  add(file: string): void {
    if (isSourceName(file)) this.found.add(this.documents.spell(file));
  }

  /** Takes note of the sources in a folder and below it, nearest first. */
  search(top: string, maxFolders = MAX_FOLDERS): void {
    const folders = [top];
    for (const folder of folders) {
      for (const entry of entriesOf(folder)) {
        const file = path.join(folder, entry.name);
        if (!entry.isDirectory()) this.add(file);
        else if (folders.length < maxFolders) folders.push(file);
      }
    }
  }

  forgetFiles(): void {
    this.found.clear();
    this.includes.clear();
  }

  /** The open files, those that were found, and all that they include. */
  files(): Set<string> {
    const files = new Set([...this.documents.openPaths(), ...this.found]);
    for (const file of files) for (const target of this.includesOf(file)) files.add(target);
    return files;
  }

  /** For each included file, the files that name it in an `.include`. */
  includers(): Map<string, string[]> {
    const includers = new Map<string, string[]>();
    for (const file of this.files()) {
      for (const target of this.includesOf(file)) {
        if (target === file) continue;
        if (!includers.get(target)?.push(file)) includers.set(target, [file]);
      }
    }
    return includers;
  }

  /** Also those that are switched off or in a comment: only an assembly can tell. */
  private includesOf(file: string): readonly string[] {
    const stamp = this.documents.stampOf(file);
    const known = this.includes.get(file);
    if (known?.stamp === stamp) return known.targets;
    const lines = new Set(this.documents.textOf(file)?.match(/\.include\b.*/gi));
    const targets = [...lines].flatMap(
      (line) => this.documents.namedBy(lexLine(line, file, 0, false, 2).tokens.at(1)) ?? [],
    );
    this.includes.set(file, { stamp, targets });
    return targets;
  }
}
