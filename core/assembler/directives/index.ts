import { BLOCKS } from './blocks';
import { DATA } from './data';
import type { Directive } from './directive';
import { NAMES } from './names';
import { SETTINGS } from './settings';

/** By name, in lower case with its dot. */
export const DIRECTIVES: ReadonlyMap<string, Directive> = new Map(
  Object.entries({ ...SETTINGS, ...NAMES, ...DATA, ...BLOCKS }),
);

/** `.equ NAME, expr`. */
export function usageOf(name: string, { usage }: Directive): string {
  return `${name} ${usage}`.trimEnd();
}
