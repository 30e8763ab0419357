import type { Field } from '../field';
import { formatHex } from '../notation';
import {
  describeTable,
  entryBits,
  entryLines,
  tableHeading,
  tableRows,
  type TableKind,
} from './tables';

/** The directives that a table leaves out when the text around it has them already. */
export const OMITTABLE_DIRECTIVES = ['field', 'section'] as const;
export type OmittableDirective = (typeof OMITTABLE_DIRECTIVES)[number];

function statement(directive: string, operands = ''): string {
  return `        ${directive.padEnd(8)}${operands}`.trimEnd();
}

/** A table as assembly, under the label `prefix_kind`. */
export function sbsTable(
  kind: TableKind,
  field: Field,
  prefix: string,
  omitted: readonly OmittableDirective[],
): string {
  // A logarithm is an integer, so it is not left-aligned.
  const integerDirective = entryBits(field) === 8 ? '.byte' : '.half';
  const directive = kind === 'log' ? integerDirective : '.gf';
  const data = [
    `${prefix}_${kind}:`,
    ...tableRows(kind, field)
      .flatMap((row) => entryLines(row, kind, field))
      .map((entries) => statement(directive, entries)),
  ];
  const lines = [
    ...[...tableHeading(field), describeTable(kind, field)].map((line) => `; ${line}`),
    ...(omitted.includes('field') ? [] : [statement('.field', formatHex(field.polynomial))]),
    ...(omitted.includes('section') ? data : [statement('.data'), ...data, statement('.text')]),
  ];
  return `${lines.join('\n')}\n`;
}
