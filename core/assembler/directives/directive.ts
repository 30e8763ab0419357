import type { Context } from '../context';
import type { Token } from '../lexer';
import type { Statement } from '../statement';

/** What an operand of a directive is, for completion. `name` is one being defined. */
export type DirectiveOperand =
  'name' | 'expression' | 'register' | 'string' | 'path' | 'field' | 'layout';

/** Walks statements; the directives that hold a block call back into it. */
export interface Walker {
  /** Assembles the statements from `from` up to `to`, and the label of the one at `to`. */
  run(statements: readonly Statement[], from: number, to: number): void;
  /** Goes on at this statement, in place of the one after the directive's block. */
  continueAt(index: number): void;
  /** Passes over them, noting only the names that they use. */
  skip(statements: readonly Statement[], from: number, to: number): void;
}

/** One directive where it stands, with macro arguments filled in. */
export interface DirectiveCall {
  readonly context: Context;
  readonly walker: Walker;
  readonly statement: Statement;
  readonly head: Token;
  readonly operands: Statement['operands'];
  /** The file's statements, and the indexes of this one and of the one that closes its block. */
  readonly statements: readonly Statement[];
  readonly start: number;
  readonly end: number;
}

export interface Directive {
  /** The operands as the manual shows them. */
  readonly usage: string;
  /** In Markdown. */
  readonly summary: string;
  readonly operands: readonly DirectiveOperand[];
  /** How many operands must be given, if not all. */
  readonly required?: number;
  /** Whether the last operand may come any number of times. */
  readonly repeats?: boolean;
  readonly run: (call: DirectiveCall) => void;
}

export type DirectiveTable = Readonly<Record<`.${string}`, Directive>>;
