// What the analysis knows of a register, in the terms that figures take.
import { analyze, type Fact } from '../../core/analysis/analysis';
import type { Instruction } from '../../core/assembler/program';
import type { Contents } from '../../core/isa/operand-rows';
import type { Register } from '../../core/isa/registers';
import type { Site } from './site';

export const UNKNOWN: Contents = { kind: 'unknown' };

/** A line with more expansions than this is not compared across them, so that hover stays quick. */
const MAX_EXPANSIONS = 256;

export type Moment = 'before' | 'after';

function toContents({ kind, stepsDone, field, value, lanes }: Fact): Contents {
  return { kind, stepsDone, field, values: value === undefined ? lanes : [value] };
}

/** What holds in every expansion of a line. */
export function commonContents(
  indexes: readonly number[],
  contentsAt: (index: number) => Contents,
): Contents {
  if (indexes.length === 0 || indexes.length > MAX_EXPANSIONS) return UNKNOWN;
  const [first, ...others] = indexes.map(contentsAt);
  const sameValues = others.every(({ values }) => String(values) === String(first.values));
  const sameKind = others.every(
    ({ kind, stepsDone, field }) =>
      kind === first.kind && stepsDone === first.stepsDone && field === first.field,
  );
  return { ...(sameKind ? first : UNKNOWN), values: sameValues ? first.values : undefined };
}

/** In a macro, the register may be another in each expansion. */
export function registerContents(
  { context: { assembly } }: Site,
  indexes: readonly number[],
  moment: Moment,
  registerIn: (instruction: Instruction) => Register,
): Contents {
  return commonContents(indexes, (index) =>
    toContents(analyze(assembly)[moment](index, registerIn(assembly.program.instructions[index]))),
  );
}
