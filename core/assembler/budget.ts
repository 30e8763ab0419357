import { FatalError } from './diagnostics';
import { spanOf, type Token } from './lexer';
import { formatCount } from '../gf/notation';
import { LIMITS } from './limits';
import type { Span } from './source';

/** A long token costs as much as one short token for every 8 characters. */
const CHARACTERS_PER_TOKEN = 8;

export function weightOf(tokens: readonly Token[]): number {
  let weight = 0;
  for (const { text } of tokens) weight += Math.ceil(text.length / CHARACTERS_PER_TOKEN);
  return weight;
}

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

  chargeStatement(tokens: number, span: Span): void {
    const limit = LIMITS.expandedStatements;
    if (++this.statements > limit) throw exceeded(limit, 'statements', span);
    this.spend(tokens, span);
  }

  chargeTokens = (tokens: readonly Token[]): void => {
    this.tokens += weightOf(tokens);
    if (this.tokens > LIMITS.expandedTokens && tokens.length > 0) this.check(spanOf(tokens));
  };

  /** As `spend`, where there is no line to blame. The next statement is refused instead. */
  charge(tokens: number): void {
    this.tokens += tokens;
  }

  /** For work that is worth more tokens than it is written with, such as making a table. */
  spend = (tokens: number, span: Span): void => {
    this.charge(tokens);
    this.check(span);
  };

  private check(span: Span): void {
    const limit = LIMITS.expandedTokens;
    if (this.tokens > limit) throw exceeded(limit, 'tokens', span);
  }
}
