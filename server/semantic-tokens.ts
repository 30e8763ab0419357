// Colours for names, which no grammar can tell apart; and for all else where there is no grammar.
import { SemanticTokensBuilder, type Range, type SemanticTokens } from 'vscode-languageserver';
import type { Token } from '../core/assembler/lexer';
import type { Span } from '../core/assembler/source';
import { isLocalName, type SymbolKind } from '../core/assembler/symbols';
import type { Statement } from '../core/assembler/statement';
import { findRegister } from '../core/isa/registers';
import type { FileContext } from './context';
import { bindings, namesIn, type Name } from './names';

const TYPES = [
  'function',
  'label',
  'property',
  'variable',
  'parameter',
  'macro',
  'keyword',
  'number',
  'string',
  'comment',
] as const;
const MODIFIERS = ['declaration', 'readonly', 'defaultLibrary'];
const [DECLARATION, READONLY, BUILT_IN] = MODIFIERS.map((_, bit) => 1 << bit);

export const TOKEN_LEGEND = { tokenTypes: [...TYPES], tokenModifiers: MODIFIERS };

type Style = readonly [type: (typeof TYPES)[number], modifiers: number];
type Painted = readonly [Span, Style];

const SYMBOL_STYLES: Readonly<Record<SymbolKind, Style>> = {
  'code-label': ['function', 0],
  'data-label': ['property', 0],
  equ: ['variable', READONLY],
  param: ['variable', READONLY],
  set: ['variable', READONLY],
  counter: ['parameter', 0],
  register: ['variable', 0],
  macro: ['macro', 0],
};

function styleOfName({ token, role }: Name, kind: SymbolKind | undefined): Style | undefined {
  if (role === 'parameter' || token.kind === 'parameter') return ['parameter', 0];
  if (role === 'macro') return SYMBOL_STYLES.macro;
  if (isLocalName(token.text)) return ['label', 0];
  return kind && SYMBOL_STYLES[kind];
}

function styleOfSyntax(
  { kind, text }: Token,
  index: number,
  body: Statement['body'],
): Style | undefined {
  if (kind === 'number') return ['number', 0];
  if (kind === 'string' || kind === 'character') return ['string', 0];
  if (kind !== 'name') return undefined;
  if (index === 0) return ['keyword', 0];
  if (findRegister(text)) return ['variable', BUILT_IN];
  return body[index + 1]?.text === '(' ? ['function', BUILT_IN] : undefined;
}

function paintNames({ file, assembly }: FileContext, statements: readonly Statement[]): Painted[] {
  const keyOf = ({ line, start }: Span): number => line * 2 ** 24 + start;
  const bound = bindings(assembly, (token) => token.file === file.path);
  const kinds = new Map(bound.map(({ token, symbol }) => [keyOf(token), symbol.kind]));
  const painted: Painted[] = [];
  for (const name of statements.flatMap(namesIn)) {
    const style = styleOfName(name, kinds.get(keyOf(name.token)));
    const declares = name.role !== 'use' && name.role !== 'call';
    if (style) painted.push([name.token, declares ? [style[0], style[1] | DECLARATION] : style]);
  }
  return painted;
}

function paintSyntax({ body }: Statement): Painted[] {
  return body.flatMap((token, index): Painted[] => {
    const style = styleOfSyntax(token, index, body);
    return style ? [[token, style]] : [];
  });
}

export function semanticTokens(context: FileContext, range?: Range): SemanticTokens {
  const { file, client } = context;
  const isWanted = ({ line }: { line: number }): boolean =>
    !range || (range.start.line <= line && line <= range.end.line);
  const statements = file.statements.filter(isWanted);
  let painted = paintNames(context, statements);
  if (!client.hasGrammar) {
    const comments = file.comments.filter(isWanted).map((span): Painted => [span, ['comment', 0]]);
    painted = [...painted, ...statements.flatMap(paintSyntax), ...comments];
    painted.sort(([a], [b]) => a.line - b.line || a.start - b.start);
  }
  const builder = new SemanticTokensBuilder();
  let last: Span | undefined;
  for (const [span, [type, modifiers]] of painted) {
    // Tokens may not overlap, as a string and the names inside it do.
    if (last?.line === span.line && span.start < last.end) continue;
    builder.push(span.line, span.start, span.end - span.start, TYPES.indexOf(type), modifiers);
    last = span;
  }
  return { data: builder.build().data };
}
