// Numbers and field polynomials as people type them.
import { FieldError, MAX_DEGREE, NAMED_FIELDS } from './field';
import { superscript } from './notation';

const SUPERSCRIPTS = Array.from({ length: 10 }, (_, digit) => superscript(digit)).join('');
const NUMBER = /^(?:0x[\da-f][\da-f_]*|0b[01][01_]*|\d[\d_]*)$/i;
const SUPERSCRIPT_RUN = new RegExp(`⁻?[${SUPERSCRIPTS}]+`);
const FIELD_FORMS = `write a number (0x11d), a polynomial (x^8+x^4+x^3+x^2+1) or a name (${[...NAMED_FIELDS.keys()].join(', ')})`;

/** A user's text in a message, cut short if it is long. */
export function quoted(text: string): string {
  return `'${text.length > 40 ? `${text.slice(0, 40)}…` : text}'`;
}

/** `42`, `0x2a` or `0b10_1010`, of any size. */
export function parseNumber(text: string): bigint {
  if (!NUMBER.test(text)) {
    const hexDigits = /^\$?([\da-f]+)h?$/i.exec(text)?.[1];
    const advice = hexDigits
      ? `in hex, write ${quoted(`0x${hexDigits}`)}`
      : 'write 42, 0x2a or 0b10_1010';
    throw new FieldError(`${quoted(text)} is not a number: ${advice}`);
  }
  if (/^0[\d_]/.test(text)) {
    throw new FieldError(
      `${quoted(text)} has a leading zero: drop it for decimal, or write 0b for binary or 0x for hex`,
    );
  }
  return BigInt(text.replaceAll('_', ''));
}

/** Refuses a power pasted from a document, such as x⁸, and shows how to type it. */
export function refuseSuperscripts(text: string): void {
  const pasted = SUPERSCRIPT_RUN.exec(text)?.[0];
  if (pasted === undefined) return;
  const typed = [...pasted].map((sign) => (sign === '⁻' ? '-' : SUPERSCRIPTS.indexOf(sign)));
  throw new FieldError(`${quoted(pasted)} is a superscript: write ${quoted(`^${typed.join('')}`)}`);
}

function powerOfTerm(term: string): number {
  if (term === '1') return 0;
  if (term === '') throw new FieldError("a term is missing beside a '+'");
  const flattened = /^x\s*(\d+)$/i.exec(term)?.[1];
  if (flattened)
    throw new FieldError(`${quoted(term)} lacks a '^': write ${quoted(`x^${flattened}`)}`);
  if (/[-−–]/.test(term)) {
    throw new FieldError(
      `${quoted(term)} has a minus: terms are joined by '+', and no power is negative`,
    );
  }
  const match = /^x(?:\s*\^\s*(\w+))?$/i.exec(term);
  if (!match) throw new FieldError(`${quoted(term)} is not a term: a term is x^n, x or 1`);
  const power = parseNumber(match[1] ?? '1');
  if (power > MAX_DEGREE) {
    throw new FieldError(`${quoted(term)} is too high: a field has degree ${MAX_DEGREE} at most`);
  }
  return Number(power);
}

function parseTerms(text: string): number {
  let polynomial = 0;
  for (const term of text.split('+').map((part) => part.trim())) {
    const bit = 1 << powerOfTerm(term);
    if (polynomial & bit) throw new FieldError(`the term ${quoted(term)} is repeated`);
    polynomial |= bit;
  }
  return polynomial;
}

/**
 * A number, a polynomial in x, or a field's name. Whether it makes a field is for `Field` to say.
 * @throws FieldError
 */
export function parseFieldPolynomial(text: string): number {
  const trimmed = text.trim();
  const named = NAMED_FIELDS.get(trimmed.toLowerCase());
  if (named !== undefined) return named;
  refuseSuperscripts(trimmed);
  if (/^x(?![a-z])|\+/i.test(trimmed)) return parseTerms(trimmed);
  if (!/^[\d$]\w*$/.test(trimmed)) {
    throw new FieldError(`${quoted(trimmed)} is not a field: ${FIELD_FORMS}`);
  }
  const value = parseNumber(trimmed);
  if (value >= 2 << MAX_DEGREE) {
    throw new FieldError(
      `${quoted(trimmed)} is too large: a field has degree ${MAX_DEGREE} at most`,
    );
  }
  return Number(value);
}
