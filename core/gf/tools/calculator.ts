// Expressions over a field. An exponent is an ordinary integer, so it has an arithmetic of its own.
import { FieldError, type Field } from '../field';
import { parseNumber, quoted, refuseSuperscripts } from '../field-text';

const MAX_NESTING = 200;
const MAX_EXPONENT_BITS = 4096;
const EXPONENT_BOUND = 1n << BigInt(MAX_EXPONENT_BITS);
const PASTED_OPERATORS: Record<string, string> = { '−': '-', '×': '*', '·': '*' };

type Operator = '+' | '-' | '*' | '/';

/** One field operation of a calculation. */
export type Step = { readonly left: number; readonly result: number } & (
  | { readonly operator: Operator; readonly right: number }
  | { readonly operator: '^'; readonly right: bigint }
);

export interface Calculation {
  readonly value: number;
  readonly steps: readonly Step[];
}

interface Token {
  /** Empty at the expression's end. */
  readonly text: string;
  readonly column: number;
}

interface Arithmetic<T> {
  number(value: bigint, text: string): T;
  symbol(name: 'x' | 'alpha'): T;
  negate(value: T): T;
  apply(operator: Operator, left: T, right: T): T;
  power(base: T, exponent: bigint): T;
}

function fieldArithmetic(field: Field, steps: Step[]): Arithmetic<number> {
  return {
    number(value, text) {
      if (value < field.size) return Number(value);
      throw new FieldError(
        `${quoted(text)} is outside ${field.name}, whose elements are 0 to ${field.size - 1}`,
      );
    },
    symbol: (name) => (name === 'x' ? 2 : field.generator),
    negate: (value) => value,
    apply(operator, left, right) {
      let result = left ^ right;
      if (operator === '*') result = field.multiply(left, right);
      if (operator === '/') result = field.divide(left, right);
      steps.push({ operator, left, right, result });
      return result;
    },
    power(left, right) {
      const result = field.power(left, right);
      steps.push({ operator: '^', left, right, result });
      return result;
    },
  };
}

function refuseHugeExponent(): never {
  throw new FieldError(`an exponent has ${MAX_EXPONENT_BITS} bits at most`);
}

function bounded(value: bigint): bigint {
  return value < EXPONENT_BOUND && value > -EXPONENT_BOUND ? value : refuseHugeExponent();
}

function exactQuotient(dividend: bigint, divisor: bigint): bigint {
  if (divisor === 0n) throw new FieldError('division by zero');
  if (dividend % divisor !== 0n) throw new FieldError('an exponent must be a whole number');
  return dividend / divisor;
}

const EXPONENT_ARITHMETIC: Arithmetic<bigint> = {
  number: bounded,
  symbol(name) {
    throw new FieldError(`an exponent is an ordinary integer, and ${name} is a field element`);
  },
  negate: (value) => -value,
  apply(operator, left, right) {
    if (operator === '/') return exactQuotient(left, right);
    if (operator === '*') return bounded(left * right);
    return bounded(operator === '+' ? left + right : left - right);
  },
  power(base, exponent) {
    let result = 1n;
    for (const bit of (exponent < 0n ? -exponent : exponent).toString(2)) {
      result = bounded(result * result * (bit === '1' ? base : 1n));
    }
    return exponent < 0n ? exactQuotient(1n, result) : result;
  },
};

function tokenize(expression: string): Token[] {
  const tokens = [...expression.matchAll(/\$?\w+|\*\*|⁻?\p{No}+|\S/gu)].map(
    ({ 0: text, index }) => ({
      text: text.length === 1 ? (PASTED_OPERATORS[text] ?? text) : text,
      column: index + 1,
    }),
  );
  return [...tokens, { text: '', column: expression.trimEnd().length + 1 }];
}

/** Runs `action`, and adds the token's place to what it refuses. */
function at<T>(token: Token, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof FieldError ? errorAt(token, error.message) : error;
  }
}

function errorAt(token: Token, message: string): FieldError {
  return new FieldError(`${message} (column ${token.column})`);
}

function unexpected(token: Token, wanted: string): FieldError {
  at(token, () => refuseSuperscripts(token.text));
  if (token.text === '**') return errorAt(token, "a power is written with '^'");
  const found = token.text === '' ? 'the end' : quoted(token.text);
  return errorAt(token, `expected ${wanted}, but found ${found}`);
}

/** Recursive descent that computes as it reads. */
class Evaluator {
  private position = 0;
  private nesting = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  /** A sum, and then `closer`. */
  enclosed<T>(arithmetic: Arithmetic<T>, closer: ')' | ''): T {
    const product = (): T => this.chain(arithmetic, ['*', '/'], () => this.factor(arithmetic));
    const value = this.chain(arithmetic, ['+', '-'], product);
    if (this.accept(closer)) return value;
    throw unexpected(this.next, `an operator (+ - * / ^)${closer && ` or '${closer}'`}`);
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private accept(text: string): boolean {
    const matches = this.next.text === text;
    if (matches) this.position++;
    return matches;
  }

  private chain<T>(arithmetic: Arithmetic<T>, operators: Operator[], operand: () => T): T {
    let value = operand();
    for (;;) {
      const token = this.next;
      const operator = operators.find((candidate) => this.accept(candidate));
      if (!operator) return value;
      const right = operand();
      value = at(token, () => arithmetic.apply(operator, value, right));
    }
  }

  private factor<T>(arithmetic: Arithmetic<T>): T {
    if (this.nesting++ > MAX_NESTING) {
      throw errorAt(this.next, `the expression is nested more than ${MAX_NESTING} deep`);
    }
    let value: T;
    if (this.accept('-')) value = arithmetic.negate(this.factor(arithmetic));
    else if (this.accept('+')) value = this.factor(arithmetic);
    else value = this.power(arithmetic);
    this.nesting--;
    return value;
  }

  private power<T>(arithmetic: Arithmetic<T>): T {
    const base = this.operand(arithmetic);
    const token = this.next;
    if (!this.accept('^')) return base;
    const exponent = this.factor(EXPONENT_ARITHMETIC);
    return at(token, () => arithmetic.power(base, exponent));
  }

  private operand<T>(arithmetic: Arithmetic<T>): T {
    if (this.accept('(')) return this.enclosed(arithmetic, ')');
    const token = this.tokens[this.position++];
    const { text } = token;
    if (/^[\d$]/.test(text)) return at(token, () => arithmetic.number(parseNumber(text), text));
    if (/^x$/i.test(text)) return at(token, () => arithmetic.symbol('x'));
    if (!/^(alpha|α)$/i.test(text)) throw unexpected(token, "a number, x, alpha or '('");
    const alpha = at(token, () => arithmetic.symbol('alpha'));
    // The assembler spells a power of alpha as a call.
    if (!this.accept('(')) return alpha;
    return arithmetic.power(alpha, this.enclosed(EXPONENT_ARITHMETIC, ')'));
  }
}

/** @throws FieldError, which names the cause and the column. */
export function calculate(expression: string, field: Field): Calculation {
  const steps: Step[] = [];
  const value = new Evaluator(tokenize(expression)).enclosed(fieldArithmetic(field, steps), '');
  return { value, steps };
}
