import { Argument, Option, type Command } from 'commander';
import { PRODUCT_LAYOUTS } from '../../core/gf/datapath';
import {
  GF_MNEMONICS,
  vectorLines,
  type GfMnemonic,
  type VectorOptions,
} from '../../core/gf/tools/vectors';
import { seedOption, wholeNumber } from '../field-options';
import { printText } from '../terminal';

const MAX_COUNT = 10_000_000;

function printVectors(mnemonics: GfMnemonic[], options: VectorOptions): void {
  for (const line of vectorLines(mnemonics.length > 0 ? mnemonics : GF_MNEMONICS, options)) {
    printText(`${line}\n`);
  }
}

export function registerVectors(sbs: Command): void {
  sbs
    .command('vectors')
    .description("write operands and results of the GF instructions, for Verilog's $readmemh")
    .addArgument(new Argument('[instructions...]', 'all six by default').choices(GF_MNEMONICS))
    .option('--count <number>', 'cases of each instruction', wholeNumber(1, MAX_COUNT), 256)
    .addOption(seedOption())
    .addOption(
      new Option('--product <layout>', 'where a product lands')
        .choices(PRODUCT_LAYOUTS)
        .default('flush'),
    )
    .action(printVectors);
}
