// Which field an instruction works in. One routine may serve several, so its callers have a say.
import { MAX_MULTIPLY_DEGREE, reducingJ } from '../gf/datapath';
import type { Field } from '../gf/field';
import type { Code } from './code';
import type { Call } from './state';
import { upperHalves, type Value } from './value';

/** In a wider field, `gfmul` makes only pieces of a product. */
export function isTooWide(field: Field | undefined): boolean {
  return field !== undefined && field.degree > MAX_MULTIPLY_DEGREE;
}

export function stepsToReduce(code: Code, field: Field): number {
  return reducingJ(field.degree, code.assembly.program.productLayout) + 1;
}

/** The field at a line, then those at the calls that led to it. None if the line has none. */
export function fieldsAt(code: Code, pc: number, calls: Call | undefined): Field[] {
  const own = code.instructions[pc].scope.field;
  if (!own) return [];
  const fields = [own];
  for (let call = code.hasSeveralFields ? calls : undefined; call; call = call.outer) {
    const { field } = code.instructions[call.site].scope;
    if (field && !fields.includes(field)) fields.push(field);
  }
  return fields;
}

export function dividesBy({ constant }: Value, field: Field): boolean {
  const half = field.divisor >>> 16;
  return typeof constant === 'number'
    ? constant >>> 16 === half
    : constant?.includes(half) === true;
}

/**
 * Whether so many steps reduce a product, where no `.field` tells. A field's polynomial ends in 1, so
 * the lowest 1 of its divisor shows K.
 */
export function fitsDivisor(code: Code, { constant }: Value, steps: number): boolean {
  const fits = (half: number): boolean => {
    const degree = Math.clz32(half & -half) - 15;
    return (
      degree <= MAX_MULTIPLY_DEGREE &&
      steps === reducingJ(degree, code.assembly.program.productLayout) + 1
    );
  };
  return constant !== undefined && upperHalves(constant).every(fits);
}

/** Lanes with divisors of their own work in fields of their own. */
function hasSeveralDivisors({ constant }: Value): boolean {
  if (typeof constant !== 'object') return false;
  let seen = 0;
  for (const lane of constant) {
    if (lane !== 0 && seen !== 0 && lane !== seen) return true;
    seen ||= lane;
  }
  return false;
}

/** Among several, the one whose divisor is used; failing that any, if they all have the same K. */
function chooseField(fields: readonly Field[], divisor: Value): Field | undefined {
  const [own] = fields;
  const matching = fields.find((candidate) => dividesBy(divisor, candidate));
  return matching ?? (fields.every(({ degree }) => degree === own.degree) ? own : undefined);
}

/** The field of a remainder instruction, if that is certain and its products fit a lane. */
export function fieldOfDivision(
  code: Code,
  pc: number,
  calls: Call | undefined,
  dividend: Value,
  divisor: Value,
): Field | undefined {
  let { field } = code.instructions[pc].scope;
  if (!field || hasSeveralDivisors(divisor)) return undefined;
  if (code.hasSeveralFields) {
    const made = dividend.kind === 'product' && dividend.field ? [dividend.field] : [];
    field = chooseField([...fieldsAt(code, pc, calls), ...made], divisor);
  }
  return isTooWide(field) ? undefined : field;
}
