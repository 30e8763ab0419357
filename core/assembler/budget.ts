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
  foresee(statements: bigint, span: Span): void {
    const limit = LIMITS.expandedStatements;
    if (statements > limit - this.statements) throw exceeded(limit, 'statements', span);
  }

  chargeStatement(span: Span): void {
    const limit = LIMITS.expandedStatements;
    if (++this.statements > limit) throw exceeded(limit, 'statements', span);
  }

  chargeTokens = (tokens: readonly Token[]): void => {
    for (const { text } of tokens) this.tokens += Math.ceil(text.length / CHARACTERS_PER_TOKEN);
    if (this.tokens > LIMITS.expandedTokens) this.chargeWork(0, spanOf(tokens));
  };

  /** For a short line that does the work of many tokens, such as making a table. */
  chargeWork(tokens: number, span: Span): void {
    const limit = LIMITS.expandedTokens;
    this.tokens += tokens;
    if (this.tokens > limit) throw exceeded(limit, 'tokens', span);
  }
}
