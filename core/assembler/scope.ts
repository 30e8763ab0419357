import type { Field } from '../gf/field';
import type { Token } from './lexer';
import type { Span } from './source';
import type { Statement } from './statement';
import type { SymbolDefinition } from './symbols';

/** One expansion of a macro, one round of a `.rept`, or one include. Each is its own object. */
export interface Frame {
  readonly kind: 'macro' | 'rept' | 'include';
  /** The macro's name, `.rept`, or the included path. */
  readonly name: string;
  /** The statement that opened it, without its label. */
  readonly span: Span;
  readonly parent?: Frame;
  /** The number of frames from here outwards. */
  readonly depth: number;
  /** What each `\name` stands for. */
  readonly args?: ReadonlyMap<string, readonly Token[]>;
  readonly round?: number;
  readonly counter?: SymbolDefinition;
  /** The local labels that this expansion defines. */
  locals?: Map<string, SymbolDefinition>;
}

/** The label, test or start of a file that local labels belong to. */
export interface Owner {
  readonly id: number;
  readonly name: string;
}

/** What names mean at one line. It never changes, so an operand can be evaluated later. */
export interface Scope {
  readonly frame?: Frame;
  readonly owner: Owner;
  readonly field?: Field;
  /** The last `.field` had an error, so that what needs one stays quiet. */
  readonly fieldFailed?: boolean;
  /** How many `.set` and `.reg` lines have come before. */
  readonly revision: number;
}

/** The scope at the start of each statement that was assembled, the first time that it was. */
export class StatementScopes {
  /** By file, then by line. Hashing every statement would take a tenth of an assembly. */
  private readonly files = new Map<string, (Scope | undefined)[]>();

  note(statement: Statement, scope: Scope): void {
    const file = fileOf(statement);
    let lines = this.files.get(file);
    if (!lines) this.files.set(file, (lines = []));
    lines[statement.line] ??= scope;
  }

  get(statement: Statement | undefined): Scope | undefined {
    return statement && this.files.get(fileOf(statement))?.[statement.line];
  }

  has(statement: Statement | undefined): boolean {
    return this.get(statement) !== undefined;
  }
}

function fileOf({ head, label }: Statement): string {
  return (head ?? label[0]).file;
}
