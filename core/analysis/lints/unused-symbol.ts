import { quoted } from '../../assembler/diagnostics';
import { spanBetween, spanKey } from '../../assembler/source';
import { isLocalName, type SymbolDefinition, type SymbolKind } from '../../assembler/symbols';
import type { Report, Subject } from './lint';

const NOUNS: Partial<Record<SymbolKind, string>> = {
  'code-label': 'label',
  'data-label': 'label',
  register: 'register name',
  macro: 'macro',
  param: 'parameter',
};

/** A definition that is expanded twice is used if either is, and so is a name that is `.set` twice. */
function keyOf({ kind, token }: SymbolDefinition): string {
  return kind === 'set' ? token.text : spanKey(token);
}

export function* unusedSymbol({ code: { assembly }, flow }: Subject): Iterable<Report> {
  const { symbols, path, program } = assembly;
  const startsRun = (symbol: SymbolDefinition): boolean =>
    symbol === symbols.entry ||
    (symbol.kind === 'code-label' && symbol.value === BigInt(program.entry) && !symbols.entry);
  // What an included file or a library defines is there for other programs too.
  const isOwn = ({ token }: SymbolDefinition): boolean =>
    token.file === path && !token.pasted && (!flow.isLibrary || isLocalName(token.text));
  const candidates = [...symbols.all, ...symbols.macros.values()].filter(
    (symbol) => isOwn(symbol) && !startsRun(symbol),
  );
  if (candidates.length === 0) return;

  const used = assembly.usedSymbols();
  const unused = candidates.filter((symbol) => !used.has(symbol));
  const names = new Set(unused.map(({ token }) => token.text));
  const usedKeys = new Set([...used].filter(({ token }) => names.has(token.text)).map(keyOf));
  for (const symbol of unused) {
    if (usedKeys.has(keyOf(symbol))) continue;
    const { kind, token } = symbol;
    const message = `the ${NOUNS[kind] ?? 'constant'} ${quoted(token.text)} is never used`;
    yield { code: 'unused-symbol', span: spanBetween(token, token), details: () => ({ message }) };
  }
}
