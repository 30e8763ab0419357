// Values as text. What matters most comes first, because a narrow pane cuts off the rest.
import type { Assembly } from '../../core/assembler/assemble';
import {
  bitLayout,
  isPolynomialKind,
  type BitContext,
  type ValueKind,
} from '../../core/gf/bit-layout';
import { bitString, formatBinary, formatHex } from '../../core/gf/notation';
import type { ValueFormat } from '../protocol';
import { nameAddress } from './labels';

/** One number, and how to read its bits. */
export interface Reading {
  readonly value: number;
  readonly width: number;
  readonly kind: ValueKind;
  readonly context: BitContext;
}

export const GAP = '  ';

/** A format for polynomials takes any other value for an element. */
function asPolynomial(reading: Reading): ReturnType<typeof bitLayout> {
  const { value, width, kind, context } = reading;
  return bitLayout(value, width, isPolynomialKind(kind) ? kind : 'element', context);
}

const FORMATS: Readonly<Record<Exclude<ValueFormat, 'auto'>, (reading: Reading) => string>> = {
  gf: (reading) => asPolynomial(reading).usedBits,
  poly: (reading) => asPolynomial(reading).polynomial ?? '',
  alpha(reading) {
    const { alpha, polynomial = '' } = asPolynomial(reading);
    return alpha ?? polynomial;
  },
  hex: ({ value, width }) => formatHex(value, width),
  dec: ({ value }) => String(value),
  bin: ({ value, width }) => formatBinary(value, width),
};

export function isValueFormat(name: string): name is ValueFormat {
  return name === 'auto' || Object.hasOwn(FORMATS, name);
}

/** A value three ways: its leading form alone, that with a word on it, and every form. */
export interface Shown {
  readonly lead: string;
  readonly brief: string;
  readonly full: string;
}

type Forms = readonly (string | undefined)[];

export function shown(lead: string, rest: Forms = [], notes: Forms = []): Shown {
  const after = (forms: Forms, gap: string): string => [lead, ...forms].filter(Boolean).join(gap);
  return { lead, brief: after(notes, ' '), full: after(rest, GAP) };
}

export function formatReading(reading: Reading, format: ValueFormat, assembly: Assembly): Shown {
  if (format !== 'auto') return shown(FORMATS[format](reading));
  const { value, width, kind } = reading;
  if (isPolynomialKind(kind)) {
    const { usedBits, hasStrayBits, hex, polynomial, alpha } = asPolynomial(reading);
    const warning = hasStrayBits ? '⚠ stray bits' : undefined;
    const meaning = polynomial === '0' ? [] : [polynomial, alpha];
    return shown(usedBits, [warning, hex, ...meaning], [warning ?? alpha]);
  }
  if (width === 8) return shown(formatHex(value, width), [bitString(value, width), String(value)]);
  const label = width === 32 ? nameAddress(assembly, value) : undefined;
  if (label) return shown(formatHex(value), [label, String(value)], [label]);
  const upperHalf = width === 16 ? value : value / 2 ** 16;
  // Such as a CRC: left-aligned, and of no field.
  const isNoNumber = width === 16 ? kind === 'unknown' : value > assembly.program.memorySize;
  if (isNoNumber && Number.isInteger(upperHalf) && upperHalf > 0xff) {
    return shown(bitString(upperHalf, 16), [formatHex(value, width), String(value)]);
  }
  const isNegative = kind === 'integer' && width === 32 && (value | 0) < 0;
  return shown(String(isNegative ? value | 0 : value), [formatHex(value, width)]);
}

/** Lanes or items side by side: small numbers in decimal, all else in bare hex, as short as can be. */
export function formatRow(readings: readonly Reading[], format: ValueFormat): string {
  const [{ kind, width }] = readings;
  const values = readings.map(({ value }) => value);
  if (format !== 'auto') {
    return readings.map((reading) => FORMATS[format](reading).replace(/^0[xb]|_/g, '')).join(' ');
  }
  if (!isPolynomialKind(kind) && width > 8 && values.every((value) => value < 256)) {
    return values.join(' ');
  }
  const fitsTopByte =
    isPolynomialKind(kind) && kind !== 'product' && values.every((value) => value % 256 === 0);
  const shownDigits = fitsTopByte ? 2 : width / 4;
  return values
    .map((value) =>
      value
        .toString(16)
        .padStart(width / 4, '0')
        .slice(0, shownDigits),
    )
    .join(' ');
}
