// What a name in a debug expression stands for.
import { quoted } from '../../core/assembler/diagnostics';
import type { Token } from '../../core/assembler/lexer';
import { closestName } from '../../core/assembler/suggest';
import { isLocalName, qualifiedName, type SymbolDefinition } from '../../core/assembler/symbols';
import { findRegister, REGISTERS, type Register } from '../../core/isa/registers';
import type { View } from './view';

/** Names of the debugger's own. A symbol of the program hides one. */
export const COUNTERS: ReadonlyMap<string, { summary: string; read(view: View): number }> = new Map(
  Object.entries({
    pc: { summary: 'the index of the next instruction', read: ({ cpu }: View) => cpu.pc },
    steps: { summary: 'instructions executed', read: ({ program }: View) => program.machine.steps },
    bytes_read: { summary: 'the position in the input', read: ({ cpu }: View) => cpu.bytesRead },
    bytes_written: {
      summary: 'the position in the output',
      read: ({ cpu }: View) => cpu.bytesWritten,
    },
  }),
);

/** `word[address]` and the like, with their sizes. */
export const MEMORY_WIDTHS: ReadonlyMap<string, number> = new Map(
  Object.entries({ byte: 1, half: 2, word: 4 }),
);

export function symbolNamed(view: View, { text, home }: Token): SymbolDefinition | undefined {
  const { symbols } = view.assembly;
  const isQualified = text.includes('.') && !isLocalName(text);
  if (isQualified) return symbols.all.find((symbol) => qualifiedName(symbol) === text);
  return symbols.lookup(text, view.scope, home);
}

export function registerNamed(view: View, token: Token): Register | undefined {
  return findRegister(token.text) ?? symbolNamed(view, token)?.register;
}

/** The arguments of the macro that the view is in, by the names of its parameters. */
export function macroArguments({ scope }: View): ReadonlyMap<string, readonly Token[]> {
  let { frame } = scope;
  while (frame?.kind === 'rept') frame = frame.parent;
  return frame?.args ?? new Map<string, Token[]>();
}

export function unknownSymbolAdvice(name: string, candidates: Iterable<string>): string {
  const meant = closestName(name, candidates);
  return meant === undefined ? '' : `; did you mean '${meant}'?`;
}

export function unknownHere(view: View, { text }: Token): Error {
  const symbols = view.assembly.symbols.visibleIn(view.scope).map(({ token }) => token.text);
  const names = [...symbols, ...REGISTERS.map(({ name }) => name), ...COUNTERS.keys()];
  return new Error(`${quoted(text)} is not defined here${unknownSymbolAdvice(text, names)}`);
}
