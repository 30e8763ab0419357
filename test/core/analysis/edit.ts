import { expect } from 'vitest';
import { analyze } from '../../../core/analysis/analysis';
import { diagnose } from '../../../core/analysis/diagnose';
import { flowOf, handOverFlow } from '../../../core/analysis/flow';
import { assemble, type Assembly } from '../../../core/assembler/assemble';
import { REGISTERS } from '../../../core/isa/registers';

function verdictOn(assembly: Assembly) {
  const analysis = analyze(assembly);
  const facts = assembly.program.instructions.map((_, pc) =>
    REGISTERS.map((register) => analysis.before(pc, register)),
  );
  const findings = diagnose([assembly]).map(({ message, span }) => ({ message, span }));
  return JSON.stringify({ facts, findings }, (key, value) =>
    key === 'field' ? value?.polynomial : value,
  );
}

/** Compares with an analysis from scratch, and tells whether the earlier paths were kept. */
export function expectSameAfterEdit(before: string, after: string) {
  const [earlier, later] = [assemble(before), assemble(after)];
  const { sightings } = flowOf(earlier)!;
  handOverFlow(earlier, later);
  expect(verdictOn(later)).toBe(verdictOn(assemble(after)));
  return flowOf(later)!.sightings === sightings;
}
