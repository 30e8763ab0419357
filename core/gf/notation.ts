// How numbers and polynomials are written, everywhere in the product.
import { degreeOf } from './polynomial';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export function superscript(power: number): string {
  return String(power).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
}

/** `x^6+x^3+1` as the assembler reads it, or `x⁶+x³+1` for display. */
export function formatPolynomial(
  polynomial: number,
  style: 'source' | 'display' = 'source',
): string {
  const terms: string[] = [];
  for (let power = degreeOf(polynomial); power >= 0; power--) {
    if (((polynomial >>> power) & 1) === 0) continue;
    if (power < 2) terms.push(power === 1 ? 'x' : '1');
    else terms.push(style === 'source' ? `x^${power}` : `x${superscript(power)}`);
  }
  return terms.join('+') || '0';
}

function groupFromRight(digits: string, size: number): string {
  return digits.replace(new RegExp(`\\B(?=(.{${size}})+$)`, 'g'), '_');
}

/** `0x7a80_0000`: padded to `width` bits, or as short as the value allows. */
export function formatHex(value: number, width = 0): string {
  const digits = (value >>> 0).toString(16).padStart(Math.ceil(width / 4), '0');
  return `0x${groupFromRight(digits, 4)}`;
}

/** The low `width` bits, most significant first. */
export function bitString(value: number, width: number): string {
  return (value >>> 0).toString(2).padStart(width, '0').slice(-width);
}

/** `0b0111_1010`. */
export function formatBinary(value: number, width: number): string {
  return `0b${groupFromRight(bitString(value, width), 4)}`;
}

/** `1,000,000`, without the start-up cost of `Intl`. */
export function formatCount(count: number | bigint): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 byte`, `2,048 bytes`. */
export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}
