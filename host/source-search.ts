// Where the editor and `sbs check` look for the programs that include a file.
import fs from 'node:fs';
import path from 'node:path';
import { isSourceName } from './source-files';

/** Bounds the search of a workspace as large as a home folder. */
const MAX_FOLDERS = 5000;

export const isSkipped = (name: string): boolean => name.startsWith('.') || name === 'node_modules';

/** Without hidden files and packages; empty for what is no readable folder. */
export function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !isSkipped(name));
  } catch {
    return [];
  }
}

/** The sources in a folder and below it, nearest first. */
export function sourcesUnder(top: string, maxFolders = MAX_FOLDERS): string[] {
  const [folders, sources]: string[][] = [[top], []];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      const file = path.join(folder, entry.name);
      if (entry.isDirectory() && folders.length < maxFolders) folders.push(file);
      else if (!entry.isDirectory() && isSourceName(file)) sources.push(file);
    }
  }
  return sources;
}

/** The sources beside a file, and one folder up unless that leaves one of the `workspaces`. */
export function sourcesAround(file: string, workspaces: readonly string[]): string[] {
  const folder = path.dirname(file);
  const folders = workspaces.includes(folder) ? [folder] : [folder, path.dirname(folder)];
  return folders.flatMap((near) => sourcesUnder(near, 1));
}
