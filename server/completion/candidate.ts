import { CompletionItemKind } from 'vscode-languageserver';
import { counted } from '../../core/gf/notation';
import { shortNumber } from '../../core/assembler/evaluate';
import type { Span } from '../../core/assembler/source';
import type { SymbolDefinition, SymbolKind } from '../../core/assembler/symbols';

/** Something that may be typed at the cursor. A list of them is in order of likelihood. */
export interface Candidate {
  readonly label: string;
  readonly kind: CompletionItemKind;
  readonly detail?: string;
  /** Gives the detail instead, once the candidate is known to be shown. */
  readonly symbol?: SymbolDefinition;
  /** In Markdown. */
  readonly manual?: string;
  /** Its comment there is its documentation. */
  readonly definedAt?: Span;
  /** What to insert, if not the label. */
  readonly text?: string;
  /** Takes the place of that where snippets work, unless its operands are on the line already. */
  readonly snippet?: string;
}

const KINDS: Readonly<Record<SymbolKind, CompletionItemKind>> = {
  'code-label': CompletionItemKind.Function,
  'data-label': CompletionItemKind.Field,
  equ: CompletionItemKind.Constant,
  param: CompletionItemKind.Constant,
  set: CompletionItemKind.Constant,
  counter: CompletionItemKind.Constant,
  register: CompletionItemKind.Variable,
  macro: CompletionItemKind.Method,
};

export function detailOf({
  kind,
  value,
  register,
  size = 0,
}: SymbolDefinition): string | undefined {
  if (kind === 'code-label') return 'label';
  if (kind === 'data-label') return `data, ${counted(size, 'byte')}`;
  return register?.name ?? (value === undefined ? undefined : `= ${shortNumber(value)}`);
}

export function symbolCandidate(symbol: SymbolDefinition): Candidate {
  const { token, kind } = symbol;
  return { label: token.text, kind: KINDS[kind], symbol, definedAt: token };
}

/** `${1:ra}, ${2:rb}`. The brackets and quotes of an operand stay when it is typed over. */
export function placeholders(names: readonly string[]): string {
  const fields = names.map((name, index) =>
    name.replace(/[\w|]+/, (word) => `\${${index + 1}:${word}}`),
  );
  return fields.join(', ');
}
