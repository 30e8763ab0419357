import { FUNCTIONS } from '../../core/assembler/functions';
import { isLabel } from '../../core/assembler/symbols';
import { REGISTER_FILES, REGISTERS } from '../../core/isa/registers';
import { COUNTERS, macroArguments, MEMORY_WIDTHS } from './names';
import type { View } from './view';

export interface Completion {
  readonly label: string;
  readonly type: 'variable' | 'value' | 'reference' | 'function' | 'keyword';
  readonly detail: string;
}

function namesIn(view: View): Completion[] {
  const item = (type: Completion['type'], label: string, detail: string): Completion => ({
    type,
    label,
    detail,
  });
  const symbols = view.assembly.symbols.visibleIn(view.scope).map((symbol) => {
    const { token, register, kind, value } = symbol;
    if (register) return item('variable', token.text, register.name);
    return isLabel(symbol)
      ? item('reference', token.text, kind.replace('-', ' '))
      : item('value', token.text, String(value));
  });
  return [
    ...symbols,
    ...[...macroArguments(view).keys()].map((name) => item('variable', `\\${name}`, 'parameter')),
    ...REGISTERS.map(({ name, file }) => item('variable', name, REGISTER_FILES[file].description)),
    item('variable', 'sp', 'r15'),
    ...[...FUNCTIONS].map(([name, { parameters }]) =>
      item('function', name, `${name}(${parameters.join(', ')})`),
    ),
    ...[...COUNTERS].map(([name, { summary }]) => item('keyword', name, summary)),
    ...[...MEMORY_WIDTHS.keys()].map((name) => item('keyword', name, `${name}[address]`)),
  ];
}

/** The names that could finish the word before `cursor`, and where that word starts. */
export function complete(
  view: View,
  text: string,
  cursor: number,
): { start: number; items: Completion[] } {
  let start = cursor;
  while (start > 0 && /[\w.\\]/.test(text[start - 1] ?? '')) start--;
  const typed = text.slice(start, cursor).toLowerCase();
  return {
    start,
    items: namesIn(view).filter(({ label }) => label.toLowerCase().startsWith(typed)),
  };
}
