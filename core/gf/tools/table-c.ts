// A field as a C99 header: constant tables, which a linker keeps in flash, and functions over them.
import type { Field } from '../field';
import {
  describeTable,
  entryBits,
  entryLines,
  tableHeading,
  tableRows,
  type TableKind,
} from './tables';

function tableDefinition(kind: TableKind, field: Field, prefix: string): string {
  const rows = tableRows(kind, field);
  const indented = (lines: string[]): string[] => lines.map((line) => `    ${line}`);
  const rowLines = rows.map((row) => entryLines(row, kind, field).map((line) => `${line},`));
  const body =
    kind === 'mul' ? rowLines.flatMap((row) => ['{', ...indented(row), '},']) : rowLines[0];
  const shape = `${kind === 'mul' ? `[${rows.length}]` : ''}[${rows[0].length}]`;
  return [
    `/* ${describeTable(kind, field)} */`,
    `static const uint${entryBits(field)}_t ${prefix}_${kind}_table${shape} = {`,
    ...indented(body),
    '};',
  ].join('\n');
}

/** Every header has `exp` and `log`, which division needs; `inv` and `mul` add their own table. */
export function cHeader(kind: TableKind, field: Field, prefix: string): string {
  const type = `uint${entryBits(field)}_t`;
  const order = `${field.size - 1}u`;
  const log = `${prefix}_log_table`;
  const guard = `${prefix}_${field.polynomial.toString(16)}_${kind}_H`.toUpperCase();
  const byLogarithms = (exponent: string): string =>
    `const uint32_t n = (uint32_t)${exponent};
    if (a == 0 || b == 0) return 0;
    return ${prefix}_exp_table[n >= ${order} ? n - ${order} : n];`;
  const multiply =
    kind === 'mul' ? `return ${prefix}_mul_table[a][b];` : byLogarithms(`${log}[a] + ${log}[b]`);
  const invert = kind === 'inv' ? `${prefix}_inv_table[a]` : `${prefix}_div(1, a)`;
  const kinds = [...new Set<TableKind>(['exp', 'log', kind])];

  return `/* ${tableHeading(field).join('\n * ')}
 * Elements are right-aligned, 0 to ${field.size - 1}. Add and subtract with ^. */
#ifndef ${guard}
#define ${guard}

#include <stdint.h>

${kinds.map((each) => tableDefinition(each, field, prefix)).join('\n\n')}

static inline ${type} ${prefix}_mul(${type} a, ${type} b)
{
    ${multiply}
}

/* Division by 0 has no answer, and gives 0. */
static inline ${type} ${prefix}_div(${type} a, ${type} b)
{
    ${byLogarithms(`${log}[a] + ${order} - ${log}[b]`)}
}

/* 0 has no inverse, and gives 0. */
static inline ${type} ${prefix}_inv(${type} a)
{
    return ${invert};
}

#endif
`;
}
