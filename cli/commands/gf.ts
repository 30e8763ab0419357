import type { Command } from 'commander';
import {
  describeField,
  describeGenerator,
  elementForms,
  formatStep,
  type ElementForms,
} from '../../core/gf/tools/calculation-text';
import { calculate } from '../../core/gf/tools/calculator';
import type { Field } from '../../core/gf/field';
import { fieldOption } from '../field-options';
import { CommandError } from '../status';
import { printText } from '../terminal';

interface GfOptions {
  readonly field: Field;
  readonly steps?: boolean;
  readonly json?: boolean;
}

/** What `sbs gf --json` writes. */
export interface CalculationReport {
  readonly value: number;
  readonly forms: ElementForms;
  readonly field: string;
  readonly generator: number;
  readonly steps?: readonly string[];
}

function formatReport({ forms, steps = [] }: CalculationReport, field: Field): string {
  const summary = [
    forms.decimal,
    `hex         ${forms.hex}`,
    `binary      ${forms.binary}`,
    `polynomial  ${forms.polynomial}`,
    `power       ${forms.power ?? 'none: 0 is no power of α'}`,
    `register    ${forms.register}`,
    `field       ${describeField(field)}`,
    `generator   ${describeGenerator(field)}`,
  ];
  return [summary.join('\n'), ...steps].join('\n\n');
}

function printCalculation(words: string[], { field, steps, json }: GfOptions): void {
  const unknownOption = words.find((word) => /^--[a-z]/i.test(word));
  if (unknownOption) throw new CommandError(`unknown option '${unknownOption}'`);
  const calculation = calculate(words.join(' '), field);
  const report: CalculationReport = {
    value: calculation.value,
    forms: elementForms(calculation.value, field),
    field: describeField(field),
    generator: field.generator,
    steps: steps ? calculation.steps.map((step) => formatStep(step, field)) : undefined,
  };
  printText(`${json ? JSON.stringify(report) : formatReport(report, field)}\n`);
}

export function registerGf(sbs: Command): void {
  sbs
    .command('gf')
    .description('calculate in a Galois field')
    .argument(
      '<expression...>',
      'numbers, x and alpha, with + - * / ^ and brackets; put it in quotes',
    )
    .addOption(fieldOption())
    .option('--steps', 'show each carry-less product and long division')
    .option('--json', 'write the result as JSON')
    // An expression may start with a minus, which looks like an option.
    .allowUnknownOption()
    .action(printCalculation);
}
