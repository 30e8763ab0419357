import type { ProductLayout } from '../gf/datapath';
import { FieldError, type Field } from '../gf/field';
import { quoted, SourceError } from './diagnostics';
import { TooDeep, type Expression } from './expression';
import { FUNCTIONS } from './functions';
import type { Token } from './lexer';
import { LIMITS } from './limits';
import { boundedInteger, integerTooLarge } from './literals';
import type { Span } from './source';
import { unknownName } from './suggest';

/** What an expression's names mean. Each method throws a `SourceError` where it has no answer. */
export interface Environment {
  /** `depth` is how deep the evaluation is, to hand on if the name has an expression of its own. */
  valueOf(name: Token, depth: number): bigint;
  field(user: Token): Field;
  productLayout(): ProductLayout;
  /** Hears how many numbers a function is about to work on. */
  spend?(count: number, span: Span): void;
  subscript?(base: Token | undefined, index: bigint, bracket: Token): bigint;
}

export function noField(user: Token): SourceError {
  return new SourceError(
    'no-field',
    `${quoted(user.text)} needs a field: put a line such as '.field dvb' above it`,
    user,
  );
}

export function elementOf(value: bigint, field: Field, span: Span): number {
  const element = Number(value);
  if (field.has(element)) return element;
  const message = `${shortNumber(value)} is not an element of ${field.name}, which has 0…${field.size - 1}`;
  throw new SourceError('out-of-range', message, span);
}

/** The coefficients of a polynomial that has one in each byte, the highest power first. */
export function termsOf(polynomial: bigint, field: Field, span: Span): number[] {
  if (polynomial < 0n)
    throw new SourceError('out-of-range', 'a polynomial cannot be negative', span);
  const terms: number[] = [];
  for (let rest = polynomial; rest > 0n; rest >>= 8n)
    terms.push(elementOf(rest & 0xffn, field, span));
  return terms.reverse();
}

export function shortNumber(value: bigint): string {
  const digits = String(value);
  return digits.length > 24 ? `a number of ${digits.length} digits` : digits;
}

const truth = (condition: boolean): bigint => (condition ? 1n : 0n);

const UNARY: Readonly<Record<string, (a: bigint) => bigint>> = {
  '+': (a) => a,
  '-': (a) => -a,
  '~': (a) => ~a,
  '!': (a) => truth(a === 0n),
};

const BINARY: Readonly<Record<string, (a: bigint, b: bigint) => bigint>> = {
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '<': (a, b) => truth(a < b),
  '<=': (a, b) => truth(a <= b),
  '>': (a, b) => truth(a > b),
  '>=': (a, b) => truth(a >= b),
  '==': (a, b) => truth(a === b),
  '!=': (a, b) => truth(a !== b),
  '&': (a, b) => a & b,
  '^': (a, b) => a ^ b,
  '|': (a, b) => a | b,
  // The left side has been found not to decide.
  '&&': (_a, b) => truth(b !== 0n),
  '||': (_a, b) => truth(b !== 0n),
};

function applyBinary(operator: Token, a: bigint, b: bigint): bigint {
  const { text } = operator;
  if ((text === '/' || text === '%') && b === 0n) {
    throw new SourceError('bad-arithmetic', 'division by zero', operator);
  }
  if (text === '<<' || text === '>>') {
    if (b < 0n)
      throw new SourceError('bad-arithmetic', 'a shift count cannot be negative', operator);
    if (text === '<<' && a !== 0n && b > LIMITS.integerBits) throw integerTooLarge(operator);
  }
  return boundedInteger(BINARY[text](a, b), operator);
}

/** The same power of every element, 0 included, in a number that is small. */
function reducedExponent(exponent: bigint, field: Field): number {
  const order = field.size - 1;
  const near = Number(exponent);
  return Number.isSafeInteger(near)
    ? near
    : Number(exponent % BigInt(order)) + Math.sign(near) * order;
}

function callFunction(
  { token, args }: Extract<Expression, { kind: 'call' }>,
  environment: Environment,
  depth: number,
): bigint {
  const name = token.text.toLowerCase();
  const called = FUNCTIONS.get(name);
  if (!called) {
    throw unknownName(
      'unknown-function',
      `unknown function ${quoted(token.text)}`,
      token,
      FUNCTIONS.keys(),
    );
  }
  const { parameters, maxDegree = Infinity } = called;
  if (args.length !== parameters.length) {
    const message = `${name}(${parameters.join(', ')}) takes ${parameters.length}, not ${args.length} arguments`;
    throw new SourceError('operand-count', message, token);
  }
  const field = environment.field(token);
  if (field.degree > maxDegree) {
    const message = `${name}() serves fields up to GF(2^${maxDegree}), and this is ${field.name}`;
    throw new SourceError('bad-field', message, token);
  }
  const values: number[] = [];
  args.forEach((arg, index) => {
    const value = evaluate(arg, environment, depth);
    if (parameters[index] === 'p') values.push(...termsOf(value, field, arg.token));
    else if (parameters[index] === 'n') values.push(reducedExponent(value, field));
    else values.push(elementOf(value, field, arg.token));
  });
  environment.spend?.(values.length, token);
  try {
    return BigInt(called.apply(field, values, () => environment.productLayout()));
  } catch (error) {
    throw error instanceof FieldError
      ? new SourceError('bad-arithmetic', error.message, token)
      : error;
  }
}

/** @throws SourceError */
export function evaluate(expression: Expression, environment: Environment, outer = 0): bigint {
  if (expression.kind === 'number') return expression.value;
  const { token } = expression;
  const depth = outer + 1;
  if (depth > LIMITS.expressionDepth) throw new TooDeep(token);
  switch (expression.kind) {
    case 'name':
      return environment.valueOf(token, depth);
    case 'unary':
      return UNARY[token.text](evaluate(expression.operand, environment, depth));
    case 'binary': {
      const left = evaluate(expression.left, environment, depth);
      if (token.text === (left === 0n ? '&&' : '||')) return truth(left !== 0n);
      return applyBinary(token, left, evaluate(expression.right, environment, depth));
    }
    case 'choice': {
      const holds = evaluate(expression.test, environment, depth) !== 0n;
      return evaluate(holds ? expression.yes : expression.no, environment, depth);
    }
    case 'call':
      return callFunction(expression, environment, depth);
    case 'subscript':
      if (!environment.subscript) {
        throw new SourceError(
          'bad-operand',
          'a constant is needed here, and square brackets are for a load or a store',
          token,
        );
      }
      return environment.subscript(
        expression.base,
        evaluate(expression.index, environment, depth),
        token,
      );
  }
}
