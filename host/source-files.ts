// The assembler's view of the disk.
import fs from 'node:fs';
import path from 'node:path';
import { assemble, type AssembleOptions, type Assembly } from '../core/assembler/assemble';
import { decodeSource, type Encoding } from '../core/assembler/encoding';
import { formatCount } from '../core/gf/notation';
import { LIMITS } from '../core/assembler/limits';
import type { FileAccess } from '../core/assembler/source';
import { causeOf, FileError } from './file-error';
import { isInside, pathKey, realPath } from './paths';

export interface DiskOptions {
  /** In an untrusted workspace: the only folders that a program may include from. */
  readonly confineTo?: readonly string[];
  readonly openText?: FileAccess['openText'];
}

/** Only a plain file is opened: a pipe or a device could block, or never end. */
function readPlainFile(file: string, maxBytes: number): Uint8Array {
  const stats = fs.statSync(file);
  if (stats.isDirectory()) throw new Error('it is a folder');
  if (!stats.isFile()) throw new Error(`it is a ${stats.isFIFO() ? 'pipe' : 'device'}, not a file`);
  if (stats.size > maxBytes) {
    throw new Error(
      `it has ${formatCount(stats.size)} bytes, and the limit is ${formatCount(maxBytes)}`,
    );
  }
  // Files that the kernel makes up say that they are empty, and some of them never end.
  return stats.size === 0 ? new Uint8Array() : fs.readFileSync(file);
}

/** A path keeps the user's spelling; only where that leads nowhere is a linked `from` followed. */
function resolveFrom(from: string, relative: string): string {
  const asSpelt = path.resolve(path.dirname(from), relative);
  if (fs.existsSync(asSpelt)) return asSpelt;
  const besideTarget = path.resolve(path.dirname(realPath(from)), relative);
  return fs.existsSync(besideTarget) ? besideTarget : asSpelt;
}

export function diskFiles({ confineTo, openText }: DiskOptions = {}): FileAccess {
  return {
    identify: pathKey,
    openText,
    resolve(from, relative) {
      const file = resolveFrom(from, relative);
      if (confineTo && !confineTo.some((folder) => isInside(folder, file))) {
        throw new Error('it is outside the workspace, which is not trusted');
      }
      return file;
    },
    read(file, maxBytes) {
      try {
        return readPlainFile(file, maxBytes);
      } catch (error) {
        throw new Error(causeOf(error), { cause: error });
      }
    },
  };
}

/** @throws FileError */
export function readSource(file: string): { text: string; encoding: Encoding } {
  try {
    return decodeSource(readPlainFile(file, LIMITS.fileBytes));
  } catch (error) {
    throw new FileError('read', file, error);
  }
}

/** Its spans hold absolute paths. @throws FileError if the file itself cannot be read. */
export function assembleFile(file: string, options: Omit<AssembleOptions, 'path'> = {}): Assembly {
  return assemble(readSource(file).text, {
    files: diskFiles(),
    ...options,
    path: path.resolve(file),
  });
}

/** Every file that a program is made of. */
export function filesOf({ path, fileUses }: Assembly): string[] {
  return [path, ...fileUses.map((use) => use.path)];
}

export const isSourceName = (name: string): boolean => /\.sbs$/i.test(name);

function sourcesBelow(folder: string): string[] {
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const file = path.join(folder, entry.name);
      if (entry.isDirectory()) return sourcesBelow(file);
      return isSourceName(entry.name) ? [file] : [];
    });
}

/** The files named, and the `.sbs` files below the folders named, each once. @throws FileError */
export function findSources(paths: readonly string[]): string[] {
  const found = paths.flatMap((given) => {
    try {
      return fs.statSync(given).isDirectory() ? sourcesBelow(given) : [given];
    } catch (error) {
      throw new FileError('read', given, error);
    }
  });
  return [...new Map(found.map((file) => [pathKey(file), file])).values()];
}
