// Where each kind of step ends.
import { targetOf } from '../../core/assembler/program';
import type { Cpu } from '../../core/isa/cpu';
import type { CodeMap, Extent, Site } from './code-map';
import type { Goal } from './scanner';

export type StepKind = 'in' | 'over' | 'out';

const ONE_INSTRUCTION: Goal = { exits: [], maxSteps: 1, reached: () => true };

function returnTo(cpu: Cpu, depth: number): Goal {
  return { exits: [], minDepth: depth + 1, reached: () => cpu.depth <= depth };
}

/** Control leaves a macro by its end, a jump or a `ret`; a routine that it calls is a part of it. */
function leave(code: CodeMap, cpu: Cpu, { start, end }: Extent): Goal {
  const { depth } = cpu;
  const isOutside = (pc: number): boolean => pc < start || pc >= end;
  const targets = code.instructions
    .slice(start, end)
    .flatMap((instruction) =>
      instruction.form.flow === 'call' ? [] : (targetOf(instruction) ?? []),
    );
  return {
    exits: [end, ...targets.filter(isOutside)].filter((pc) => pc < code.instructions.length),
    minDepth: depth,
    reached: () => cpu.depth < depth || (cpu.depth === depth && isOutside(cpu.pc)),
  };
}

export function goalOf(kind: StepKind, code: CodeMap, cpu: Cpu, { pc, level }: Site): Goal {
  if (kind === 'in') return ONE_INSTRUCTION;
  const macro = code.expansionAt({ pc, level: kind === 'over' ? level : level - 1 });
  if (macro) return leave(code, cpu, macro);
  if (kind === 'out') return returnTo(cpu, cpu.depth - 1);
  return code.instructions[pc].form.flow === 'call' ? returnTo(cpu, cpu.depth) : ONE_INSTRUCTION;
}
