// The text of every file: the editor's if it is open, else the disk's.
import fs from 'node:fs';
import path from 'node:path';
import { URI } from 'vscode-uri';
import type { Token } from '../core/assembler/lexer';
import { pathText } from '../core/assembler/literals';
import type { FileAccess } from '../core/assembler/source';
import { FileError } from '../host/file-error';
import { pathKey } from '../host/paths';
import { diskFiles, readSource } from '../host/source-files';

interface OpenDocument {
  readonly uri: string;
  readonly version: number;
  readonly text: string;
}

/** A document that is on no disk, such as an untitled one, has its URI for a path. */
export function isOnDisk(file: string): boolean {
  return path.isAbsolute(file);
}

function stampOnDisk(file: string): string {
  try {
    const { ino, size, ctimeNs, mtimeNs } = fs.statSync(file, { bigint: true });
    return `${ino}:${size}:${ctimeNs}:${mtimeNs}`;
  } catch {
    return 'missing';
  }
}

/** Each file has one path here, however it was spelt, so paths compare as strings. */
export class Documents {
  folders: readonly string[] = [];
  trusted = true;

  private readonly open = new Map<string, OpenDocument & { readonly stamp: string }>();
  private readonly spellings = new Map<string, string>();
  private readonly paths = new Map<string, string>();
  private readonly diskStamps = new Map<string, string>();
  private edits = 0;

  readonly files: FileAccess = {
    ...diskFiles(),
    identify: (file) => file,
    openText: (file) => this.open.get(file)?.text,
    resolve: (from, relative) => {
      const disk = diskFiles({ confineTo: this.trusted ? undefined : this.folders });
      const start = isOnDisk(from) ? from : path.resolve(this.folders[0] ?? '', 'untitled');
      return this.spell(disk.resolve(start, relative));
    },
  };

  /** The first spelling that was seen of this file. */
  spell(file: string): string {
    const key = pathKey(file);
    const known = this.spellings.get(key);
    if (known !== undefined && (known === file || pathKey(known) === key)) return known;
    this.spellings.set(key, file);
    return file;
  }

  /** The file that the operand of an `.include` or `.incbin` names, if it may be named. */
  namedBy(operand: Token | undefined): string | undefined {
    if (operand?.kind !== 'string') return undefined;
    try {
      return this.files.resolve(operand.file, pathText(operand));
    } catch {
      // The assembler reports a bad path where it stands.
      return undefined;
    }
  }

  pathOf(uri: string): string {
    const file =
      this.paths.get(uri) ?? (/^file:/i.test(uri) ? this.spell(URI.parse(uri).fsPath) : uri);
    this.paths.set(uri, file);
    return file;
  }

  /** An open document keeps its editor's spelling, which is how the editor will know it. */
  uriOf(file: string): string {
    return this.open.get(file)?.uri ?? (isOnDisk(file) ? URI.file(file).toString() : file);
  }

  update(document: OpenDocument): void {
    this.open.set(this.pathOf(document.uri), { ...document, stamp: `edit ${++this.edits}` });
  }

  close(uri: string): void {
    this.open.delete(this.pathOf(uri));
    this.checkDisk();
  }

  /** Looks again at each file that has been read, and tells whether any has changed. */
  checkDisk(): boolean {
    const changed = [...this.diskStamps].filter(([file, stamp]) => stampOnDisk(file) !== stamp);
    for (const [file] of changed) this.diskStamps.set(file, stampOnDisk(file));
    return changed.length > 0;
  }

  openPaths(): string[] {
    return [...this.open.keys()];
  }

  versionOf(file: string): number | undefined {
    return this.open.get(file)?.version;
  }

  /** Stays the same as long as the file's text does. */
  stampOf(file: string): string {
    const known = this.open.get(file)?.stamp ?? this.diskStamps.get(file);
    if (known !== undefined) return known;
    const stamp = stampOnDisk(file);
    this.diskStamps.set(file, stamp);
    return stamp;
  }

  /** Nothing, for a file that cannot be read. */
  textOf(file: string): string | undefined {
    try {
      return this.open.get(file)?.text ?? (isOnDisk(file) ? readSource(file).text : undefined);
    } catch (error) {
      if (error instanceof FileError) return undefined;
      throw error;
    }
  }
}
