// The options that any breakpoint takes, each parsed once into a small function.
import { quoted } from '../../core/assembler/diagnostics';
import { parseDebugExpression } from '../values/expressions';
import { showExpression } from '../values/results';
import type { View } from '../values/view';

const COMPARISONS: Readonly<Record<string, (hits: number, count: number) => boolean>> = {
  '': (hits, count) => hits === count,
  '=': (hits, count) => hits === count,
  '==': (hits, count) => hits === count,
  '!=': (hits, count) => hits !== count,
  '>': (hits, count) => hits > count,
  '>=': (hits, count) => hits >= count,
  '<': (hits, count) => hits < count,
  '<=': (hits, count) => hits <= count,
  '%': (hits, count) => hits % count === 0,
};

export function parseHitCondition(text: string): (hits: number) => boolean {
  const [, operator = '', digits] = /^([=!<>]=|[=<>%])?\s*(\d[\d_]*)$/.exec(text.trim()) ?? [];
  const count = Number(digits?.replaceAll('_', ''));
  if (Number.isNaN(count) || (count === 0 && !/[!>]/.test(operator))) {
    throw new Error(
      `${quoted(text)} is not a hit count such as 5, >= 5 or % 5; the first hit is 1`,
    );
  }
  return (hits) => COMPARISONS[operator](hits, count);
}

/** Text with `{expression}` in it, as in `print`: a format may follow a colon, and `{{` is a brace. */
export function parseLogMessage(text: string): (view: View) => string {
  const parts = text.split(/(\{\{|\}\}|\{[^{}]*\})/).map((part, index) => {
    if (index % 2 === 0) return () => part;
    if (part === '{{' || part === '}}') return () => part[0];
    const expression = parseDebugExpression(part.slice(1, -1));
    return (view: View): string => {
      try {
        return showExpression(view, expression);
      } catch (error) {
        return `<${(error as Error).message}>`;
      }
    };
  });
  return (view) => parts.map((part) => part(view)).join('');
}
