import type { Token } from './lexer';
import type { Scope } from './scope';
import { spanKey, samePlace } from './source';
import type { SymbolDefinition, SymbolTable } from './symbols';

/** Tokens that may name symbols, and the scope that they stand in. */
export interface Mention {
  readonly tokens: readonly Token[];
  readonly scope: Scope;
  /** They name a macro. */
  readonly isCall?: boolean;
}

export interface Reference {
  readonly token: Token;
  readonly symbol: SymbolDefinition;
}

/** Expansions copy tokens, so places are compared and not objects. */
function sameToken(a: Token, b: Token): boolean {
  return samePlace(a, b) && a.text === b.text;
}

function forEachUse(
  mentions: readonly Mention[],
  symbols: SymbolTable,
  visit: (token: Token, symbol: SymbolDefinition) => void,
): void {
  for (const { tokens, scope, isCall } of mentions) {
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index];
      if (token.kind !== 'name' || tokens.at(index + 1)?.text === '(') continue;
      const symbol = isCall
        ? symbols.macros.get(token.text)
        : symbols.lookup(token.text, scope, token.home);
      if (symbol && !sameToken(symbol.token, token)) visit(token, symbol);
    }
  }
}

/**
 * Each use of a name, once for every defining place that it can mean. Uses in lines that were skipped
 * or have an error count too, so that a rename reaches them. Definitions are not uses.
 */
export function resolveReferences(mentions: readonly Mention[], symbols: SymbolTable): Reference[] {
  const references: Reference[] = [];
  const meanings = new Map<string, Token[]>();
  forEachUse(mentions, symbols, (token, symbol) => {
    const key = token.text + spanKey(token);
    const known = meanings.get(key) ?? [];
    if (known.some((definition) => sameToken(definition, symbol.token))) return;
    meanings.set(key, known);
    known.push(symbol.token);
    references.push({ token, symbol });
  });
  return references;
}

export function usedSymbols(
  mentions: readonly Mention[],
  symbols: SymbolTable,
): Set<SymbolDefinition> {
  const used = new Set<SymbolDefinition>();
  forEachUse(mentions, symbols, (_token, symbol) => used.add(symbol));
  return used;
}
