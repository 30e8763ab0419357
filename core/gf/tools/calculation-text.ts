// A calculation as people read it: the value in each notation, and the work as done by hand.
import type { Step } from './calculator';
import type { Field } from '../field';
import { bitString, formatBinary, formatHex, formatPolynomial } from '../notation';
import { carrylessProduct, degreeOf } from '../polynomial';

export interface ElementForms {
  readonly decimal: string;
  readonly hex: string;
  readonly binary: string;
  readonly polynomial: string;
  /** 0 is no power of α. */
  readonly power?: string;
  /** Left-aligned in 32 bits. */
  readonly register: string;
}

export function elementForms(element: number, field: Field): ElementForms {
  return {
    decimal: String(element),
    hex: formatHex(element, field.degree),
    binary: formatBinary(element, field.degree),
    polynomial: formatPolynomial(element),
    power: element === 0 ? undefined : `α^${field.log(element)}`,
    register: formatHex(field.left(element), 32),
  };
}

/** `GF(2^3) modulo x^3+x+1 (0xb)`. */
export function describeField({ name, polynomial }: Field): string {
  return `${name} modulo ${formatPolynomial(polynomial)} (${formatHex(polynomial)})`;
}

/** Which element α is. */
export function describeGenerator({ isPrimitive, generator }: Field): string {
  const element = `${generator} (${formatPolynomial(generator)})`;
  return isPrimitive ? element : `${element}, as 2 does not generate this field`;
}

/** A line of a sum on paper, whose digits end in column `width`. */
function row(sign: string, digits: string, width: number, note = ''): string {
  return `    ${sign.padStart(3)} ${digits.padStart(width)}   ${note}`.trimEnd();
}

function multiplicationLines(a: number, b: number, field: Field): string[] {
  const { degree, polynomial } = field;
  const width = 2 * degree - 1;
  const rule = row('', '-'.repeat(width), width);
  const valueRow = (sign: string, value: number, bits: number): string =>
    row(sign, bitString(value, bits), width, formatPolynomial(value));
  const shiftedRow = (value: number, bits: number, shift: number): string =>
    row('xor', bitString(value, bits) + ' '.repeat(shift), width, `shifted by ${shift}`);

  const lines = ['  carry-less product', valueRow('', a, degree), valueRow('*', b, degree), rule];
  for (let shift = 0; shift < degree; shift++) {
    if ((b >>> shift) & 1) lines.push(shiftedRow(a, degree, shift));
  }
  let rest = carrylessProduct(a, b);
  lines.push(rule, valueRow('', rest, width));

  lines.push(`  long division by ${formatPolynomial(polynomial)}`);
  while (degreeOf(rest) >= degree) {
    const shift = degreeOf(rest) - degree;
    lines.push(
      row('', bitString(rest, width), width),
      shiftedRow(polynomial, degree + 1, shift),
      rule,
    );
    rest ^= polynomial << shift;
  }
  return [...lines, row('', bitString(rest, degree), width, `remainder ${formatPolynomial(rest)}`)];
}

function powerLines(base: number, exponent: bigint, field: Field): string[] {
  if (base === 0) return [];
  const log = field.log(base);
  const result = field.power(base, exponent);
  return [
    `  ${base} is α^${log}, and ${log} * ${exponent} is ${field.log(result)} modulo ${field.size - 1}, so ${base}^${exponent} is α^${field.log(result)} = ${result}`,
  ];
}

function workLines(step: Step, field: Field): string[] {
  const { degree } = field;
  switch (step.operator) {
    case '^':
      return powerLines(step.left, step.right, field);
    case '*':
      return multiplicationLines(step.left, step.right, field);
    case '/':
      return [
        ...powerLines(step.right, -1n, field),
        ...multiplicationLines(step.left, field.inverse(step.right), field),
      ];
    default:
      return [
        row('', bitString(step.left, degree), degree),
        row('xor', bitString(step.right, degree), degree),
        row('', '-'.repeat(degree), degree),
        row('', bitString(step.result, degree), degree),
      ];
  }
}

/** One operation, worked out in bits. */
export function formatStep(step: Step, field: Field): string {
  const heading = `${step.left} ${step.operator} ${step.right} = ${step.result}`;
  return [heading, ...workLines(step, field)].join('\n');
}
