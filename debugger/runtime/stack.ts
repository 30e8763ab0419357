import { routineName } from '../../core/machine/routines';
import type { Site } from './code-map';
import type { Runtime } from './runtime';

export interface StackEntry {
  readonly name: string;
  readonly site: Site;
}

/** Each open call and, between them, each macro that has been entered; innermost first. */
export function stackOf({ machine, code, site: top }: Runtime): StackEntry[] {
  return machine.callStack().flatMap((pc, depth) => {
    const macros = code.macrosAt(pc).slice(0, depth === 0 ? top.level : undefined);
    const names = [
      routineName(machine.program, pc),
      ...macros.map(({ name }) => `${name} (macro)`),
    ];
    return names
      .map((name, level) => {
        const site = { pc, level };
        const { frame } = code.scopeOf(site);
        return { name: frame?.kind === 'rept' ? `${name}, round ${frame.round}` : name, site };
      })
      .reverse();
  });
}
