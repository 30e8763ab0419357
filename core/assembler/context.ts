import type { ProductLayout } from '../gf/datapath';
import type { Field } from '../gf/field';
import type { Message } from '../isa/message';
import { Budget } from './budget';
import { DataSection } from './data-section';
import { ErrorLog, FatalError, FollowOnError, SourceError } from './diagnostics';
import { shortNumber } from './evaluate';
import { parseExpression, type Expression } from './expression';
import { spanOf, type Token } from './lexer';
import type { Instruction } from './program';
import type { Mention } from './references';
import { Resolver, TooEarly } from './resolver';
import type { Owner, Scope } from './scope';
import type { Span } from './source';
import type { Sources } from './sources';
import { SymbolTable, type SymbolDefinition } from './symbols';
import type { Statement } from './syntax';

export type Defines = Readonly<Record<string, bigint | number>>;

/** A stretch of code whose place is not known until the end: the program's own, or a test's. */
export interface CodeSection {
  readonly instructions: Instruction[];
  readonly labels: [label: SymbolDefinition, offset: number][];
}

export interface TestSection extends CodeSection {
  readonly span: Span;
  readonly endSpan: Span;
}

/** A program-wide setting, and the line that made it. */
export interface Setting<T> {
  readonly value: T;
  readonly span: Span;
}

/** A line that has failed this often is left out of further expansions: errors are slow. */
const MAX_FAILURES = 25;

/** The state of one assembly, from the first line to the last. */
export class Context {
  readonly log = new ErrorLog();
  readonly symbols = new SymbolTable();
  readonly resolver: Resolver;
  readonly budget = new Budget();
  readonly data = new DataSection();
  readonly mainCode: CodeSection = { instructions: [], labels: [] };
  readonly tests = new Map<string, TestSection>();
  readonly messages: Message[] = [];
  readonly mentions: Mention[] = [];
  readonly fields = new Map<number, Field>();
  /** The scope at the start of each statement, the first time that it is reached. */
  readonly scopes = new Map<Statement, Scope>();

  scope: Scope = { owner: { id: 0, name: '' }, revision: 0 };
  section: 'text' | 'data' = 'text';
  code = this.mainCode;
  product?: Setting<ProductLayout>;
  memory?: Setting<number>;
  /** The statement being assembled, as it stands in its file. */
  line?: Statement;
  /** The program's data and the length of its code, once the source is complete. */
  bytes = new Uint8Array();
  codeLength = 0;

  private owners = 0;
  private readonly failures = new Map<Statement | undefined, number>();
  private readonly deferred: { task: () => void; scope: Scope; line?: Statement }[] = [];

  constructor(
    readonly sources: Sources,
    readonly defines: Defines,
    layout: ProductLayout,
  ) {
    this.resolver = new Resolver(this.symbols, this.log, layout);
  }

  changeScope(change: Partial<Scope>): void {
    const { frame, owner, field, fieldFailed, revision } = this.scope;
    this.scope = { frame, owner, field, fieldFailed, revision, ...change };
  }

  newOwner(name: string): Owner {
    return { id: ++this.owners, name };
  }

  mention(tokens: readonly Token[], isCall = false): void {
    if (tokens.some(({ kind }) => kind === 'name'))
      this.mentions.push({ tokens, scope: this.scope, isCall });
  }

  expression(tokens: readonly Token[]): Expression {
    this.mention(tokens);
    return parseExpression(tokens);
  }

  /** The value of an operand, from what is known by this line. */
  valueNow(tokens: readonly Token[]): bigint {
    return this.resolver.evaluate(this.expression(tokens), this.scope);
  }

  /** Hands `use` the value of an operand, once the whole source is known. */
  valueLater(tokens: readonly Token[], use: (value: bigint) => void): void {
    const expression = this.expression(tokens);
    this.later(() => use(this.resolver.evaluate(expression, this.scope)));
  }

  /** Runs `task` in this line's scope, once the whole source is known. */
  later(task: () => void): void {
    this.deferred.push({ task, scope: this.scope, line: this.line });
  }

  runDeferred(): void {
    this.resolver.complete = true;
    // Some tasks explain an earlier failure, and must be heard.
    this.failures.clear();
    for (const { task, scope, line } of this.deferred) {
      this.scope = scope;
      this.line = line;
      this.attempt(task);
    }
  }

  /** Does a piece of the current line's work. An error in it is logged, and spoils nothing else. */
  attempt(work: () => void): boolean {
    const { line, scope } = this;
    const failures = this.failures.get(line) ?? 0;
    if (failures >= MAX_FAILURES) return false;
    try {
      work();
      return true;
    } catch (error) {
      if (error instanceof FatalError) throw error;
      if (error instanceof TooEarly) {
        this.later(() => {
          throw this.resolver.explain(error);
        });
      } else if (error instanceof SourceError) this.log.add(error, scope.frame);
      else if (!(error instanceof FollowOnError)) throw error;
      this.failures.set(line, failures + 1);
      return false;
    }
  }
}

export function inRange(
  value: bigint,
  min: number,
  max: number,
  what: string,
  tokens: readonly Token[],
): number {
  if (value >= min && value <= max) return Number(value);
  throw new SourceError(
    'out-of-range',
    `${what} takes ${min}…${max}, not ${shortNumber(value)}`,
    spanOf(tokens),
  );
}
