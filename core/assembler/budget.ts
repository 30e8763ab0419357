import { FatalError } from './diagnostics';
import { spanOf, type Token } from './lexer';
import { formatCount, LIMITS } from './limits';
import type { Span } from './source';

/** A long token costs as much as one short token for every 8 characters. */
const CHARACTERS_PER_TOKEN = 8;

function exceeded(limit: number, unit: string, span: Span): FatalError {
  const message = `the program expands to more than ${formatCount(limit)} ${unit}`;
  return new FatalError('limit-exceeded', message, span);
}

/** Counts the work of expansion, and ends an assembly that would take too long. */
export class Budget {
  private statements = 0;
  private tokens = 0;

  /** Refuses at once what is sure to go past the limit. */
  foresee(statements: number, span: Span): void {
    const limit = LIMITS.expandedStatements;
    if (statements > limit - this.statements) throw exceeded(limit, 'statements', span);
  }

  /** Here the tokens that were charged are checked too, where there is a line to blame. */
  chargeStatement(span: Span): void {
    const limit = LIMITS.expandedStatements;
    if (++this.statements > limit) throw exceeded(limit, 'statements', span);
    this.check(span);
  }

  chargeTokens = (tokens: readonly Token[]): void => {
    for (const { text } of tokens) this.tokens += Math.ceil(text.length / CHARACTERS_PER_TOKEN);
    if (this.tokens > LIMITS.expandedTokens && tokens.length > 0) this.check(spanOf(tokens));
  };

  /** For work that is worth more tokens than it is written with, such as making a table. */
  charge(tokens: number): void {
    this.tokens += tokens;
  }

  spend = (tokens: number, span: Span): void => {
    this.charge(tokens);
    this.check(span);
  };

  private check(span: Span): void {
    const limit = LIMITS.expandedTokens;
    if (this.tokens > limit) throw exceeded(limit, 'tokens', span);
  }
}
