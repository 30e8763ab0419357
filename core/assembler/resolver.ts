// Gives names their values during assembly, constants defined further down among them.
import type { ProductLayout } from '../gf/datapath';
import { findRegister } from '../isa/registers';
import type { Budget } from './budget';
import { FatalError, FollowOnError, quoted, SourceError, type ErrorLog } from './diagnostics';
import { evaluate, noField, type Environment } from './evaluate';
import { TooDeep, type Expression } from './expression';
import type { Token } from './lexer';
import type { Scope } from './scope';
import { spanKey } from './source';
import { unknownName } from './suggest';
import { isLocalName, type SymbolDefinition, type SymbolTable } from './symbols';

/** A name with no value yet. Only the end of the source tells whether it is late or missing. */
export class TooEarly extends Error {
  constructor(
    readonly token: Token,
    readonly scope: Scope,
  ) {
    super();
  }
}

const MAX_SEARCHED_NAMES = 50_000;

export class Resolver {
  /** Names whose defining line had an error. Using one is no new mistake. */
  readonly spoiled = new Set<string>();
  /** An include failed, so any name may have been in it. */
  lostInclude = false;
  /** The whole source has been read. */
  complete = false;
  /** The layout that a value has been computed with, which a later `.product` would outdate. */
  layoutUsed?: ProductLayout;
  private readonly pending = new Map<SymbolDefinition, Expression>();
  private readonly evaluating = new Set<SymbolDefinition>();
  private readonly reported = new Set<string>();
  private searched = 0;

  constructor(
    private readonly symbols: SymbolTable,
    private readonly log: ErrorLog,
    private readonly budget: Budget,
    public layout: ProductLayout,
  ) {}

  /** @throws TooEarly before the source is complete, SourceError and FollowOnError at any time. */
  evaluate(expression: Expression, scope: Scope, depth = 0): bigint {
    if (expression.kind === 'number') return expression.value;
    return evaluate(expression, this.environmentOf(scope), depth);
  }

  /** Gives `symbol` the value of `expression`, once that is asked for. */
  defer(symbol: SymbolDefinition, expression: Expression): void {
    this.pending.set(symbol, expression);
  }

  /** The value of a symbol. An error in its own definition is logged there. */
  settle(symbol: SymbolDefinition, depth = 0): bigint {
    if (symbol.value !== undefined) return symbol.value;
    const expression = this.pending.get(symbol);
    if (!expression) throw new FollowOnError();
    this.evaluating.add(symbol);
    try {
      return (symbol.value = this.evaluate(expression, symbol.scope, depth));
    } catch (error) {
      if (error instanceof TooEarly || error instanceof FatalError) throw error;
      // The rest of a long chain of constants would only fail in the same way, and slowly.
      if (error instanceof TooDeep && depth > 0)
        throw new FatalError(error.code, error.message, error.span);
      this.pending.delete(symbol);
      if (!(error instanceof SourceError)) throw error;
      this.log.add(error, symbol.scope.frame);
      throw new FollowOnError();
    } finally {
      this.evaluating.delete(symbol);
    }
  }

  isSpoiled(name: string): boolean {
    return this.lostInclude || this.spoiled.has(name);
  }

  /** The symbols to look for a misspelt name among; none once the search has cost too much. */
  candidatesIn(scope: Scope): SymbolDefinition[] {
    if (this.searched > MAX_SEARCHED_NAMES) return [];
    this.searched += this.symbols.all.length;
    return this.symbols.visibleIn(scope);
  }

  /** The error for a name that means nothing in `scope`, once the source is complete. */
  undefinedName(token: Token, scope: Scope): Error {
    if (this.isSpoiled(token.text)) return new FollowOnError();
    const name = quoted(token.text);
    const [later] = this.symbols.definitionsOf(token.text);
    if (later) return definedLater(token, later, 'has no meaning yet');
    // A suggestion searches every name, so a line that is expanded many times gets only one.
    const place = spanKey(token);
    if (this.reported.has(place)) return new FollowOnError();
    this.reported.add(place);
    const { owner } = token.home ?? scope;
    const within = isLocalName(token.text) && owner.name ? ` under ${quoted(owner.name)}` : '';
    const names = this.candidatesIn(scope).map((symbol) => symbol.token.text);
    return unknownName('undefined-symbol', `${name} is not defined${within}`, token, names);
  }

  /** The error for a value that was asked for too early, once the source is complete. */
  explain({ token, scope }: TooEarly): Error {
    const symbol = this.symbols.lookup(token.text, scope, token.home);
    return symbol
      ? definedLater(token, symbol, 'must be known here')
      : this.undefinedName(token, scope);
  }

  private environmentOf(scope: Scope): Environment {
    return {
      valueOf: (token, nested) => this.valueOf(token, scope, nested),
      spend: this.budget.spend,
      productLayout: () => (this.layoutUsed = this.layout),
      field(user) {
        if (scope.field) return scope.field;
        throw scope.fieldFailed ? new FollowOnError() : noField(user);
      },
    };
  }

  private valueOf(token: Token, scope: Scope, depth: number): bigint {
    const symbol = this.symbols.lookup(token.text, scope, token.home);
    if (symbol?.value !== undefined) return symbol.value;
    if (symbol ? symbol.kind === 'register' : findRegister(token.text)) {
      throw new SourceError(
        'bad-operand',
        `${quoted(token.text)} is a register, and a constant is needed here`,
        token,
      );
    }
    // A label in a test gets its value when the code before the tests is complete.
    if (!this.complete && (!symbol || symbol.kind === 'code-label'))
      throw new TooEarly(token, scope);
    if (!symbol) throw this.undefinedName(token, scope);
    if (this.evaluating.has(symbol)) {
      throw new SourceError(
        'circular-definition',
        `${quoted(token.text)} depends on itself`,
        token,
      );
    }
    return this.settle(symbol, depth);
  }
}

function definedLater(token: Token, symbol: SymbolDefinition, problem: string): SourceError {
  return new SourceError(
    'not-yet-known',
    `${quoted(token.text)} ${problem}: define it above this line`,
    token,
    {
      notes: [{ span: symbol.token, message: 'it is defined here' }],
    },
  );
}
