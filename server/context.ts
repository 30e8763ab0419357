import type { Assembly } from '../core/assembler/assemble';
import type { ParsedFile } from '../core/assembler/syntax';
import type { ClientTraits } from './client-traits';
import type { Compilation } from './compilation';
import type { Workspace } from './workspace';

/** All that a feature knows of the file that it is asked about. */
export interface FileContext {
  /** Its spans are those whose `file` is `file.path`. */
  readonly file: ParsedFile;
  /** The programs that give the file its meaning: itself, or those that include it. Never empty. */
  readonly programs: readonly Compilation[];
  /** That of the first of `programs`. */
  readonly assembly: Assembly;
  readonly client: ClientTraits;
  readonly workspace: Workspace;
}
