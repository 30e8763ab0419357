import type { Program } from '../assembler/program';

/** The label or test that an instruction stands under. */
export function routineName(program: Program, index: number): string {
  return program.instructions[index].scope.owner.name || '(start)';
}
