// A field's look-up tables.
import { describeField, describeGenerator } from './calculation-text';
import { FieldError, type Field } from '../field';

export const TABLE_KINDS = ['exp', 'log', 'inv', 'mul'] as const;
export type TableKind = (typeof TABLE_KINDS)[number];

const MAX_MUL_TABLE_DEGREE = 8;
const ENTRIES_PER_LINE = { 8: 16, 16: 8 };

/** `null` where there is no answer: the logarithm and the inverse of 0. */
type Row = readonly (number | null)[];

function tabulate<T>(length: number, entry: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => entry(index));
}

/** `mul` has a row for each element; the other tables have one row. */
export function tableRows(kind: TableKind, field: Field): Row[] {
  const { size } = field;
  switch (kind) {
    case 'exp':
      return [tabulate(size - 1, (exponent) => field.alpha(exponent))];
    case 'log':
      return [tabulate(size, (element) => (element === 0 ? null : field.log(element)))];
    case 'inv':
      return [tabulate(size, (element) => (element === 0 ? null : field.inverse(element)))];
    case 'mul':
      if (field.degree > MAX_MUL_TABLE_DEGREE) {
        throw new FieldError(
          `a mul table is for fields up to GF(2^${MAX_MUL_TABLE_DEGREE}), and this is ${field.name}: use exp and log`,
        );
      }
      return tabulate(size, (a) => tabulate(size, (b) => field.multiply(a, b)));
  }
}

export function entryBits(field: Field): 8 | 16 {
  return field.degree > 8 ? 16 : 8;
}

/** A row as lines of source text: elements in hex, logarithms in decimal, and 0 for no answer. */
export function entryLines(row: Row, kind: TableKind, field: Field): string[] {
  const digits = Math.ceil(field.degree / 4);
  const entries = row.map((entry) =>
    kind === 'log' ? String(entry ?? 0) : `0x${(entry ?? 0).toString(16).padStart(digits, '0')}`,
  );
  const perLine = ENTRIES_PER_LINE[entryBits(field)];
  return tabulate(Math.ceil(entries.length / perLine), (line) =>
    entries.slice(line * perLine, (line + 1) * perLine).join(', '),
  );
}

export function describeTable(kind: TableKind, field: Field): string {
  return {
    exp: `Entry n is alpha^n, for n from 0 to ${field.size - 2}.`,
    log: 'Entry e is the n with alpha^n = e. 0 has no logarithm; its entry is a filler.',
    inv: 'Entry e is 1/e. 0 has no inverse; its entry is a filler.',
    mul: `Row a, column b is a*b; a row has ${field.size} entries.`,
  }[kind];
}

export function tableHeading(field: Field): string[] {
  return [`${describeField(field)}.`, `The generator alpha is ${describeGenerator(field)}.`];
}

export function jsonTable(kind: TableKind, field: Field): string {
  const rows = tableRows(kind, field).map((row) => JSON.stringify(row));
  return kind === 'mul' ? `[\n${rows.join(',\n')}\n]\n` : `${rows[0]}\n`;
}
