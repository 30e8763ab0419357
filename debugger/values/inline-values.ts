// The values to show beside the code. A register shows on the line that the run has reached if that
// reads it, and on the nearest line above that writes it: on any other it would be out of date.
import { effectsOf } from '../../core/isa/effects';
import type { Register } from '../../core/isa/registers';
import type { ValueFormat } from '../protocol';
import { wholeRegister } from '../runtime/places';
import { showSubject } from './results';
import type { View } from './view';

const INSTRUCTIONS_ABOVE = 200;

export interface InlineValue {
  readonly line: number;
  readonly text: string;
}

function registersByLine(view: View): Map<number, Set<Register>> {
  const { code } = view.program;
  const { pc, level } = view.site;
  const { messages } = view.cpu;
  const here = code.spanOf(view.site);
  const macro = code.macrosAt(pc)[level - 1];
  const isCall = code.expansionAt(view.site) !== undefined;
  const reads = isCall ? [] : effectsOf(view.instruction, messages).reads;
  const lines = new Map([[here.line, new Set(reads.map(({ register }) => register))]]);
  const written = new Set<Register>();
  for (let at = pc - 1; at >= Math.max(0, pc - INSTRUCTIONS_ABOVE); at--) {
    const instruction = code.instructions[at];
    const { file, line } = code.spanOf({ pc: at, level });
    const isSameBody = code.macrosAt(at)[level - 1] === macro && file === here.file;
    if (!isSameBody || instruction.scope.owner !== view.scope.owner) break;
    const isInMacro = code.macrosAt(at).length > level;
    for (const { register } of effectsOf(instruction, messages).writes) {
      // What a macro uses for itself is not named on the line of its call.
      if (!written.has(register) && !isInMacro && line < here.line) {
        lines.set(line, (lines.get(line) ?? new Set<Register>()).add(register));
      }
      written.add(register);
    }
  }
  return lines;
}

export function inlineValues(
  view: View,
  formatOf: (register: Register) => ValueFormat,
): InlineValue[] {
  const show = (register: Register): string => {
    const { brief } = showSubject(view, { place: wholeRegister(register) }, formatOf(register));
    return `${view.aliasOf(register) ?? register.name} = ${brief}`;
  };
  return [...registersByLine(view)]
    .filter(([, registers]) => registers.size > 0)
    .map(([line, registers]) => ({ line, text: [...registers].map(show).join(', ') }));
}
