// Most keystrokes change a comment or a line that is still half typed, and no path with it. Whatever
// the solver reads of a program must be compared here.
import type { Assembly } from '../assembler/assemble';
import type { Code } from './code';
import { kindOfLiteral } from './literals';

function areEqual(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/** What matters of a program besides its instructions and its data. */
function frameOf({ program, symbols }: Assembly): unknown[] {
  return [
    program.productLayout,
    program.entry,
    program.end,
    ...program.tests.map(({ entry }) => entry),
    ...symbols.all.filter(({ kind }) => kind === 'data-label').map(({ value }) => value),
  ];
}

function isSameInstruction(a: Code, b: Code, pc: number): boolean {
  const [one, other] = [a.instructions[pc], b.instructions[pc]];
  if (one.form !== other.form || one.scope.field !== other.scope.field) return false;
  if (a.reads[pc] !== b.reads[pc] || !areEqual(one.args, other.args)) return false;
  return one.definition.mnemonic !== 'li' || kindOfLiteral(a, pc) === kindOfLiteral(b, pc);
}

export function haveSamePaths(a: Code, b: Code): boolean {
  return (
    a.instructions.length === b.instructions.length &&
    a.instructions.every((_, pc) => isSameInstruction(a, b, pc)) &&
    areEqual(frameOf(a.assembly), frameOf(b.assembly)) &&
    areEqual(a.assembly.program.data, b.assembly.program.data)
  );
}
