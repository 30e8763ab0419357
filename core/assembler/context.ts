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
import { StatementScopes, type Frame, type Owner, type Scope } from './scope';
import type { Span } from './source';
import type { Sources } from './sources';
import { isLocalName, SymbolTable, type SymbolDefinition } from './symbols';
import type { Statement } from './statement';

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

/** What a value that has to wait costs the budget, in tokens: it is held to the end. */
const DEFERRAL_COST = 4;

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
  readonly scopes = new StatementScopes();

  scope: Scope = {
    frame: undefined,
    owner: { id: 0, name: '' },
    field: undefined,
    fieldFailed: false,
    revision: 0,
  };
  section: 'text' | 'data' = 'text';
  code = this.mainCode;
  product?: Setting<ProductLayout>;
  memory?: Setting<number>;
  /** The statement being assembled, as it stands in its file. */
  line?: Statement;
  /** The length of the program's code, once the source is complete. */
  codeLength = 0;

  private owners = 0;
  private readonly expressions = new Map<readonly Token[], Expression>();
  private readonly failures = new Map<Statement | undefined, number>();
  private readonly deferred: { task: () => void; scope: Scope; line?: Statement }[] = [];

  constructor(
    readonly sources: Sources,
    readonly defines: Defines,
    layout: ProductLayout,
  ) {
    this.resolver = new Resolver(this.symbols, this.log, this.budget, layout);
  }

  changeScope(change: Partial<Pick<Scope, 'owner' | 'revision'>>): void {
    const { frame, owner, field, fieldFailed, revision } = this.scope;
    this.scope = {
      frame,
      owner: change.owner ?? owner,
      field,
      fieldFailed,
      revision: change.revision ?? revision,
    };
  }

  setFrame(frame: Frame | undefined): void {
    const { owner, field, fieldFailed, revision } = this.scope;
    this.scope = { frame, owner, field, fieldFailed, revision };
  }

  /** No field stands for a `.field` that had an error. */
  setField(field: Field | undefined): void {
    this.scope = { ...this.scope, field, fieldFailed: !field };
  }

  newOwner(name: string): Owner {
    return { id: ++this.owners, name };
  }

  mention(tokens: readonly Token[], isCall = false): void {
    const { scope } = this;
    // After the first round of a `.rept`, only a name that is pasted together can be news.
    const isRepeat = Boolean(scope.frame?.round);
    if (tokens.some(({ kind, pasted }) => kind === 'name' && (pasted === true || !isRepeat))) {
      this.mentions.push({ tokens, scope, isCall });
    }
  }

  expression(tokens: readonly Token[]): Expression {
    this.mention(tokens);
    const comesAgain =
      this.scope.frame && this.scope.frame.kind !== 'include' && !this.line?.hasParameters;
    if (!comesAgain) return parseExpression(tokens);
    let expression = this.expressions.get(tokens);
    if (!expression) this.expressions.set(tokens, (expression = parseExpression(tokens)));
    return expression;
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

  /** As `valueLater`, but at once where no later line can change the value. That saves memory. */
  valueWhenKnown(tokens: readonly Token[], use: (value: bigint) => void): void {
    if (!this.isSettled(tokens)) return this.valueLater(tokens, use);
    const expression = this.expression(tokens);
    this.attempt(() => use(this.resolver.evaluate(expression, this.scope)));
  }

  /** Whether each name has its last value. In an expansion, a local label may yet be defined anew. */
  isSettled(tokens: readonly Token[]): boolean {
    const { symbols, scope } = this;
    return tokens.every(({ kind, text, home }, index) => {
      if (kind !== 'name' || tokens[index + 1]?.text === '(') return true;
      return (
        !(scope.frame && isLocalName(text)) &&
        symbols.lookup(text, scope, home)?.value !== undefined
      );
    });
  }

  /** Runs `task` in this line's scope, once the whole source is known. */
  later(task: () => void): void {
    this.budget.charge(DEFERRAL_COST);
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
    const failures = this.failures.size === 0 ? 0 : (this.failures.get(line) ?? 0);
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
  const number = Number(value);
  if (number >= min && number <= max) return number;
  throw new SourceError(
    'out-of-range',
    `${what} takes ${min}…${max}, not ${shortNumber(value)}`,
    spanOf(tokens),
  );
}
