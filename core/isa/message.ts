// The text of `print` and `fail`.
import { bitLayout } from '../gf/bit-layout';
import type { Field } from '../gf/field';
import { formatBinary, formatHex, formatPolynomial } from '../gf/notation';
import type { Cpu } from './cpu';
import type { Register } from './registers';

type Formatter = (value: number, width: number, field?: Field) => string;

const FORMATTERS = {
  hex: (value, width) => formatHex(value, width),
  dec: (value) => String(value),
  bin: (value, width) => formatBinary(value, width),
  gf: (value, width, field) => bitLayout(value, width, 'element', { field }).usedBits,
  poly: (value, width, field) =>
    formatPolynomial(bitLayout(value, width, 'element', { field }).coefficients ?? 0),
} satisfies Record<string, Formatter>;

export type PrintFormat = keyof typeof FORMATTERS;
export const PRINT_FORMATS = Object.keys(FORMATTERS) as PrintFormat[];

export interface Placeholder {
  readonly register: Register;
  readonly format: PrintFormat;
}

export interface Message {
  readonly parts: readonly (string | Placeholder)[];
  /** The field at the line that holds the message. */
  readonly field?: Field;
}

export function formatMessage(cpu: Cpu, { parts, field }: Message): string {
  const fill = ({ register, format }: Placeholder): string => {
    const formatter: Formatter = FORMATTERS[format];
    const values = [...cpu.view(register)];
    if (register.file !== 'vector') return formatter(values[0], 32, field);
    return `[${values.map((lane) => formatter(lane, 16, field)).join(' ')}]`;
  };
  return parts.map((part) => (typeof part === 'string' ? part : fill(part))).join('');
}
