import { quoted, SourceError } from './diagnostics';
import { spanOf, type Token } from './lexer';
import { LIMITS } from './limits';
import { numberValue } from './literals';
import { strayError } from './strays';

/** `token` is the number, the name, the operator, or the opening bracket. */
export type Expression = { readonly token: Token } & (
  | { readonly kind: 'number'; readonly value: bigint }
  | { readonly kind: 'name' }
  | { readonly kind: 'unary'; readonly operand: Expression }
  | { readonly kind: 'binary'; readonly left: Expression; readonly right: Expression }
  | {
      readonly kind: 'choice';
      readonly test: Expression;
      readonly yes: Expression;
      readonly no: Expression;
    }
  | { readonly kind: 'call'; readonly args: readonly Expression[] }
  // `v0[3]` and `[r1+4]`, which only a debugger gives a meaning.
  | { readonly kind: 'subscript'; readonly base?: Token; readonly index: Expression }
);

/** C's binary operators, loosest first. */
const PRECEDENCE = new Map(
  ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'].flatMap((row, level) =>
    row.split(' ').map((operator) => [operator, level] as const),
  ),
);
const UNARY = new Set('+-~!');

export class TooDeep extends SourceError {
  constructor(token: Token) {
    const message = `an expression, with the constants that it names, nests at most ${LIMITS.expressionDepth} deep`;
    super('limit-exceeded', message, token);
  }
}

class Parser {
  private index = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  whole(): Expression {
    const expression = this.choice();
    if (this.index < this.tokens.length) throw this.expected('an operator or a comma');
    return expression;
  }

  private expected(what: string): SourceError {
    const found = this.tokens.at(this.index);
    if (found?.kind === 'stray') return strayError(found);
    if (found)
      return new SourceError('syntax', `expected ${what}, found ${quoted(found.text)}`, found);
    const last = this.tokens.slice(-1);
    return new SourceError(
      'syntax',
      `expected ${what} after ${quoted(last[0].text)}`,
      spanOf(last),
    );
  }

  private take(text: string): Token | undefined {
    return this.tokens[this.index]?.text === text ? this.tokens[this.index++] : undefined;
  }

  private closedBy<T>(text: string, inner: T): T {
    if (!this.take(text)) throw this.expected(`'${text}'`);
    return inner;
  }

  private nested(parse: 'choice' | 'unary'): Expression {
    if (++this.depth > LIMITS.expressionDepth) throw new TooDeep(this.tokens[this.index - 1]);
    const expression = this[parse]();
    this.depth--;
    return expression;
  }

  choice(): Expression {
    const test = this.binary(0);
    const token = this.take('?');
    if (!token) return test;
    const yes = this.closedBy(':', this.nested('choice'));
    return { kind: 'choice', token, test, yes, no: this.nested('choice') };
  }

  private binary(loosest: number): Expression {
    let left = this.unary();
    while (this.index < this.tokens.length) {
      const token = this.tokens[this.index];
      const level = PRECEDENCE.get(token.text) ?? -1;
      if (level < loosest) break;
      this.index++;
      if (++this.depth > LIMITS.expressionDepth) throw new TooDeep(token);
      left = { kind: 'binary', token, left, right: this.binary(level + 1) };
      this.depth--;
    }
    return left;
  }

  unary(): Expression {
    const token = this.tokens.at(this.index);
    if (token?.kind === 'number' || token?.kind === 'character') {
      this.index++;
      return { kind: 'number', token, value: numberValue(token) };
    }
    if (token?.kind === 'name') {
      this.index++;
      return this.take('(') ? this.call(token) : (this.subscript(token) ?? { kind: 'name', token });
    }
    if (token && UNARY.has(token.text)) {
      this.index++;
      return { kind: 'unary', token, operand: this.nested('unary') };
    }
    if (this.take('(')) return this.closedBy(')', this.nested('choice'));
    const memory = this.subscript(undefined);
    if (!memory) throw this.expected('a value');
    return memory;
  }

  private call(token: Token): Expression {
    const args: Expression[] = [];
    if (this.take(')')) return { kind: 'call', token, args };
    do args.push(this.nested('choice'));
    while (this.take(','));
    return this.closedBy(')', { kind: 'call', token, args });
  }

  private subscript(base: Token | undefined): Expression | undefined {
    const token = this.take('[');
    return (
      token && this.closedBy(']', { kind: 'subscript', token, base, index: this.nested('choice') })
    );
  }
}

/** Parses one token or more. @throws SourceError */
export function parseExpression(tokens: readonly Token[]): Expression {
  return new Parser(tokens).whole();
}
