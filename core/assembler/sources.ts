// Loads the files of one assembly, each once.
import { quoted, SourceError } from './diagnostics';
import { decodeSource } from './encoding';
import type { Token } from './lexer';
import { LIMITS } from './limits';
import { pathText } from './literals';
import { spanKey, type FileAccess, type Span } from './source';
import { parseFile, type ParsedFile } from './syntax';

/** An `.include` or `.incbin`, and the path that it names, whether or not that could be read. */
export interface FileUse {
  readonly span: Span;
  readonly path: string;
}

export class Sources {
  readonly parsed = new Map<string, ParsedFile>();
  readonly uses = new Map<string, FileUse>();
  private readonly identities = new Set<string>();
  private readonly included = new Set<string>();
  private readonly binaries = new Map<string, Uint8Array>();

  constructor(
    private readonly files: FileAccess,
    private readonly cache?: Map<string, ParsedFile>,
  ) {}

  addRoot(path: string, text: string): ParsedFile {
    this.identities.add(this.files.identify(path));
    return this.parse(path, text);
  }

  /** The file that `name` names; nothing if it is part of the program already. */
  include(name: Token): ParsedFile | undefined {
    return this.withPath(name, (path) => {
      if (this.included.has(path)) return undefined;
      const identity = this.files.identify(path);
      const text = this.identities.has(identity)
        ? undefined
        : (this.files.openText?.(path) ??
          decodeSource(this.files.read(path, LIMITS.fileBytes)).text);
      this.included.add(path);
      this.identities.add(identity);
      return text === undefined ? undefined : this.parse(path, text);
    });
  }

  binary(name: Token, maxBytes: number): Uint8Array {
    return this.withPath(name, (path) => {
      const bytes = this.binaries.get(path) ?? this.files.read(path, maxBytes);
      this.binaries.set(path, bytes);
      return bytes;
    });
  }

  private parse(path: string, text: string): ParsedFile {
    const file = parseFile(path, text, this.cache?.get(path));
    this.cache?.set(path, file);
    this.parsed.set(path, file);
    return file;
  }

  private withPath<T>(name: Token, load: (path: string) => T): T {
    const relative = pathText(name);
    try {
      const key = spanKey(name);
      const path = this.uses.get(key)?.path ?? this.files.resolve(name.file, relative);
      this.uses.set(key, { span: name, path });
      return load(path);
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      throw new SourceError('unreadable-file', `cannot read ${quoted(relative)}: ${cause}`, name);
    }
  }
}
