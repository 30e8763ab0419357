// The options that the field tools share.
import { InvalidArgumentError, Option } from 'commander';
import { Field, NAMED_FIELDS } from '../core/gf/field';
import { parseFieldPolynomial, parseNumber } from '../core/gf/field-text';

/** Its value is a `Field`. */
export function fieldOption(): Option {
  const names = [...NAMED_FIELDS.keys()].join(', ');
  return new Option(
    '--field <polynomial>',
    `a number (0x11d), terms (x^3+x+1) or a name (${names})`,
  )
    .argParser((text) => new Field(parseFieldPolynomial(text)))
    .makeOptionMandatory();
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = /^\d\w*$/.test(text) ? Number(parseNumber(text)) : NaN;
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

export function seedOption(): Option {
  return new Option('--seed <number>', 'the same seed gives the same output')
    .argParser(wholeNumber(0, 2 ** 32 - 1))
    .default(1);
}
