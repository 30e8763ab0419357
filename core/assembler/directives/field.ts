// The operand of `.field`.
import {
  Field,
  FieldError,
  fieldProblem,
  MAX_DEGREE,
  MIN_DEGREE,
  NAMED_FIELDS,
} from '../../gf/field';
import { parseFieldPolynomial } from '../../gf/field-text';
import { formatHex, formatPolynomial } from '../../gf/notation';
import { degreeOf, smallestFactor } from '../../gf/polynomial';
import type { Context } from '../context';
import { quoted, replaceWith, SourceError } from '../diagnostics';
import { spanOf, textOf, type Token } from '../lexer';
import { closestName, unknownName } from '../suggest';

const OFFERED = 3;

/** There are only 69 up to GF(256). Sharing them keeps their tables from one edit to the next. */
const smallFields = new Map<number, Field>();

function fieldOf(polynomial: number): Field {
  const field = smallFields.get(polynomial) ?? new Field(polynomial);
  if (field.size <= 256) smallFields.set(polynomial, field);
  return field;
}

/** The irreducible polynomials of the same degree that are the fewest wrong bits away. */
function irreducibleNear(polynomial: number): number[] {
  const found: number[] = [];
  // A set is walked in the order of insertion, which makes this a breadth-first search.
  const nearby = new Set([polynomial]);
  for (const candidate of nearby) {
    if (smallestFactor(candidate) === undefined && found.push(candidate) === OFFERED) break;
    for (let bit = 0; bit < degreeOf(polynomial); bit++) nearby.add(candidate ^ (1 << bit));
  }
  return found;
}

function isPolynomialInX(tokens: readonly Token[]): boolean {
  return tokens.length > 1 && tokens.some(({ text }) => text === 'x' || text === 'X');
}

function readPolynomial(context: Context, tokens: readonly Token[]): number {
  const [first] = tokens;
  const isSymbol = ({ text, home }: Token): boolean =>
    !!context.symbols.lookup(text, context.scope, home);
  if (tokens.length === 1 && first.kind === 'name' && !isSymbol(first)) {
    const named = NAMED_FIELDS.get(first.text.toLowerCase());
    if (named !== undefined) return named;
    if (closestName(first.text, NAMED_FIELDS.keys()) !== undefined) {
      throw unknownName(
        'bad-field',
        `unknown field ${quoted(first.text)}`,
        first,
        NAMED_FIELDS.keys(),
      );
    }
  }
  if (!isPolynomialInX(tokens)) return Number(context.valueNow(tokens));
  try {
    return parseFieldPolynomial(textOf(tokens));
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    if (tokens.some(isSymbol)) return Number(context.valueNow(tokens));
    throw new SourceError('bad-field', error.message, spanOf(tokens));
  }
}

export function readField(context: Context, tokens: readonly Token[]): Field {
  const polynomial = readPolynomial(context, tokens);
  const known = context.fields.get(polynomial);
  if (known) return known;
  const problem = fieldProblem(polynomial);
  if (problem === undefined) {
    const field = fieldOf(polynomial);
    // Each field may come to hold tables of its own.
    context.budget.spend(field.size, tokens[0]);
    context.fields.set(polynomial, field);
    return field;
  }
  const span = spanOf(tokens);
  if (polynomial < 2 ** MIN_DEGREE || polynomial >= 2 ** (MAX_DEGREE + 1)) {
    throw new SourceError('bad-field', problem, span);
  }
  const offers = irreducibleNear(polynomial).map((offer) =>
    isPolynomialInX(tokens) ? formatPolynomial(offer) : formatHex(offer),
  );
  throw new SourceError(
    'reducible-field',
    `${problem}; irreducible ones nearby are ${offers.join(', ')}`,
    span,
    {
      fixes: offers.map((offer) => replaceWith(span, offer)),
    },
  );
}
