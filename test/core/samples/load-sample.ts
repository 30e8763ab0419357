import path from 'node:path';
import { assemble } from '../../../core/assembler/assemble';
import { formatDiagnostic } from '../../../core/assembler/report';
import type { ProductLayout } from '../../../core/gf/datapath';
import { GF_MNEMONICS } from '../../../core/gf/tools/vectors';
import { runReport } from '../../../core/machine/run-report';
import { diskFiles } from '../../../host/source-files';
import { SAMPLES } from '../../support/paths';
import { runProgram } from '../../support/programs';
import type { Code } from '../../support/reed-solomon';

export { PRODUCT_LAYOUTS as LAYOUTS } from '../../../core/gf/datapath';

interface SampleOptions {
  layout?: ProductLayout;
  defines?: Record<string, number>;
}

const cache = new Map();

export const definesOf = ({ field, n, k, first, step }: Code) => ({
  FIELD: field,
  N: n,
  K: k,
  FIRST: first,
  STEP: step,
});

/** No sample states a product layout, so a file that includes one can choose it. */
function assembleSample(name: string, { layout = 'flush', defines = {} }: SampleOptions) {
  return assemble(`.product ${layout}\n.include "${name}.sbs"\n`, {
    path: path.join(SAMPLES, 'wrapper.sbs'),
    files: diskFiles(),
    defines: Object.fromEntries(Object.entries(defines).map(([key, n]) => [key, BigInt(n)])),
    cache,
  });
}

export const sampleErrors = (name: string, options: SampleOptions) =>
  assembleSample(name, options).diagnostics.map(({ message }) => message);

/** Assembles a sample once, and gives a function that runs it on an input, or on none. */
export function loadSample(name: string, options: SampleOptions = {}) {
  const { ok, program, diagnostics } = assembleSample(name, options);
  if (!ok) throw new Error(diagnostics.map((error) => formatDiagnostic(error)).join('\n'));
  return (input?: Uint8Array) => {
    const { machine, fault, output, lines } = runProgram(program, { input });
    if (fault) throw fault;
    const { instructions, counts } = runReport(machine);
    return {
      status: machine.cpu.exitStatus,
      output,
      console: lines.map((line) => `${line}\n`).join(''),
      instructions,
      counts,
      gfOperations: GF_MNEMONICS.reduce((sum, mnemonic) => sum + (counts[mnemonic] ?? 0), 0),
    };
  };
}
