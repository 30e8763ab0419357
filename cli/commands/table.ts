import { Argument, InvalidArgumentError, Option, type Command } from 'commander';
import { describeGenerator } from '../../core/gf/tools/calculation-text';
import type { Field } from '../../core/gf/field';
import { cHeader } from '../../core/gf/tools/table-c';
import {
  OMITTABLE_DIRECTIVES,
  sbsTable,
  type OmittableDirective,
} from '../../core/gf/tools/table-sbs';
import { jsonTable, TABLE_KINDS, type TableKind } from '../../core/gf/tools/tables';
import { fieldOption } from '../field-options';
import { printError, printText } from '../terminal';

const WRITERS = { c: cHeader, sbs: sbsTable, json: jsonTable };
export type TableFormat = keyof typeof WRITERS;

interface TableOptions {
  readonly field: Field;
  readonly format: TableFormat;
  readonly prefix: string;
  readonly omit?: OmittableDirective[];
}

function identifier(text: string): string {
  if (/^[a-z_]\w*$/i.test(text)) return text;
  throw new InvalidArgumentError('Use letters, digits and _, with no digit first.');
}

function printTable(kind: TableKind, { field, format, prefix, omit = [] }: TableOptions): void {
  printText(WRITERS[format](kind, field, prefix, omit));
  // The other formats say this in a comment.
  if (format === 'json' && !field.isPrimitive && (kind === 'exp' || kind === 'log')) {
    printError(`sbs: note: the generator alpha is ${describeGenerator(field)}`);
  }
}

export function registerTable(sbs: Command): void {
  sbs
    .command('table')
    .description("write a field's powers, logarithms, inverses or products")
    .addArgument(new Argument('<table>', 'which table').choices(TABLE_KINDS))
    .addOption(fieldOption())
    .addOption(
      new Option('--format <format>', 'a C header, assembly or a JSON array')
        .choices(Object.keys(WRITERS))
        .default('sbs'),
    )
    .option('--prefix <name>', 'the start of each name in C and assembly', identifier, 'gf')
    .addOption(
      new Option(
        '--omit <directives...>',
        'leave .field, or .data and .text, out of assembly',
      ).choices(OMITTABLE_DIRECTIVES),
    )
    .action(printTable);
}
