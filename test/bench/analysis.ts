// How long the analysis takes on programs that are made to be hard for it, near its size limit.
import os from 'node:os';
import { diagnose } from '../../core/analysis/diagnose';
import { assemble } from '../../core/assembler/assemble';
import { HARD_PROGRAMS } from '../core/analysis/hard-programs';

const SIZES = [12_000, 120_000];
const RUNS = 3;

function bestTime(text: string) {
  const times = Array.from({ length: RUNS }, () => {
    const assembly = assemble(text);
    if (!assembly.ok) throw new Error(assembly.diagnostics[0].message);
    const start = performance.now();
    diagnose([assembly]);
    return performance.now() - start;
  });
  return Math.min(...times).toFixed(0);
}

console.log(`Node ${process.versions.node}, ${os.cpus().length} × ${os.cpus()[0].model}`);
console.log(`Milliseconds without assembly; the best of ${RUNS}.\n`);
console.log(
  `| Program | ${SIZES.map((size) => `${size.toLocaleString('en')} lines`).join(' | ')} |`,
);
console.log('| --- | --: | --: |');
for (const [name, make] of Object.entries(HARD_PROGRAMS)) {
  console.log(`| ${name} | ${SIZES.map((size) => bestTime(make(size))).join(' | ')} |`);
}
