import { assemble, type Assembly } from '../core/assembler/assemble';
import type { ParsedFile } from '../core/assembler/syntax';
import { filesOf } from '../host/source-files';
import type { Documents } from './documents';

/** One program as its files stood at one moment, and what has been worked out about it. */
export class Compilation {
  readonly assembly: Assembly;
  private readonly stamps: ReadonlyMap<string, string>;

  constructor(
    path: string,
    private readonly documents: Documents,
    cache: Map<string, ParsedFile>,
  ) {
    this.assembly = assemble(documents.textOf(path) ?? '', { path, files: documents.files, cache });
    this.stamps = new Map(filesOf(this.assembly).map((file) => [file, documents.stampOf(file)]));
  }

  changedFiles(): string[] {
    return [...this.stamps].flatMap(([file, stamp]) =>
      this.documents.stampOf(file) === stamp ? [] : file,
    );
  }
}
