import type { Command } from 'commander';
import { Field, MAX_DEGREE, MIN_DEGREE, NAMED_FIELDS } from '../../core/gf/field';
import { formatHex, formatPolynomial } from '../../core/gf/notation';
import { irreduciblePolynomials } from '../../core/gf/polynomial';
import { wholeNumber } from '../field-options';
import { printText } from '../terminal';

function cellsOf({ polynomial, isPrimitive, generator }: Field): string[] {
  const names = [...NAMED_FIELDS.keys()].filter((name) => NAMED_FIELDS.get(name) === polynomial);
  return [
    formatHex(polynomial),
    String(polynomial),
    formatPolynomial(polynomial),
    isPrimitive ? 'primitive' : `generator ${generator}`,
    names.join(', '),
  ];
}

function printFields(degree: number): void {
  const rows = irreduciblePolynomials(degree).map((polynomial) => cellsOf(new Field(polynomial)));
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = rows.map((row) =>
    row.map((cell, column) => cell.padEnd(widths[column])).join('  '),
  );
  printText(lines.map((line) => `${line.trimEnd()}\n`).join(''));
}

export function registerFields(sbs: Command): void {
  sbs
    .command('fields')
    .description('list the irreducible polynomials of a degree, and mark the primitive ones')
    .argument('<degree>', `${MIN_DEGREE} to ${MAX_DEGREE}`, wholeNumber(MIN_DEGREE, MAX_DEGREE))
    .action(printFields);
}
