import { expect } from 'vitest';
import { analyze } from '../../../core/analysis/analysis';
import type { Assembly } from '../../../core/assembler/assemble';
import { REGISTERS } from '../../../core/isa/registers';
import { Machine } from '../../../core/machine/machine';

/** Runs a program, and holds each constant that the analysis claims against the machine. Gives their count. */
export function expectConstantsToHold(assembly: Assembly, steps: number) {
  const analysis = analyze(assembly);
  const machine = new Machine(assembly.program, { engine: 'interpreter' });
  const claimsAt = (pc: number) =>
    REGISTERS.flatMap((register) => {
      const { value, lanes } = analysis.before(pc, register);
      const claimed = value === undefined ? lanes : [value];
      return claimed ? [{ register, claimed: claimed.join() }] : [];
    });
  const claims = new Map<number, ReturnType<typeof claimsAt>>();
  let checked = 0;
  do {
    const { pc } = machine.cpu;
    if (!claims.has(pc)) claims.set(pc, claimsAt(pc));
    for (const { register, claimed } of claims.get(pc)!) {
      const actual = machine.cpu.view(register).join();
      if (actual !== claimed) expect(claimed, `${register.name} at instruction ${pc}`).toBe(actual);
      checked++;
    }
  } while (machine.steps < steps && machine.run(1).reason === 'budget');
  return checked;
}
