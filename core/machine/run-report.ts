import { REGISTER_FILES } from '../isa/registers';
import type { Machine } from './machine';

export interface RunReport {
  readonly instructions: number;
  /** By mnemonic, for those that were executed. */
  readonly counts: Record<string, number>;
  readonly r: number[];
  readonly v: number[][];
  readonly ac: number[];
}

export function countsByMnemonic(machine: Machine): Record<string, number> {
  const totals: Record<string, number> = {};
  machine.counts().forEach((count, index) => {
    const { mnemonic } = machine.program.instructions[index].definition;
    if (count > 0) totals[mnemonic] = (totals[mnemonic] ?? 0) + count;
  });
  return totals;
}

/** What a run has done and left in its registers, as plain data. */
export function runReport(machine: Machine): RunReport {
  const { cpu } = machine;
  return {
    instructions: machine.steps,
    counts: countsByMnemonic(machine),
    r: [...cpu.r],
    v: Array.from({ length: REGISTER_FILES.vector.count }, (_, index) => [...cpu.lanes(index)]),
    ac: [...cpu.ac],
  };
}
