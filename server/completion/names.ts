// The registers, symbols and functions that a line can use.
import { CompletionItemKind } from 'vscode-languageserver';
import { FUNCTIONS } from '../../core/assembler/functions';
import { isLocalName, type SymbolDefinition, type SymbolKind } from '../../core/assembler/symbols';
import { NAMED_FIELDS } from '../../core/gf/field';
import { formatPolynomial } from '../../core/gf/notation';
import { REGISTERS } from '../../core/isa/registers';
import type { FileContext } from '../context';
import { scopeAt } from '../cursor';
import { counterOf, parametersOf, regionsAt } from '../regions';
import { placeholders, symbolCandidate, type Candidate } from './candidate';

/** Counters and local labels are left out: they come from the regions, assembled or not. */
function globalsAt(
  context: FileContext,
  line: number,
  kinds: readonly SymbolKind[],
): SymbolDefinition[] {
  const { symbols } = context.assembly;
  const scope = scopeAt(context, line);
  return symbols.all.filter(
    (symbol) =>
      kinds.includes(symbol.kind) &&
      !isLocalName(symbol.token.text) &&
      symbols.lookup(symbol.token.text, scope) === symbol,
  );
}

export function registerCandidates(
  context: FileContext,
  line: number,
  files: readonly string[],
): Candidate[] {
  const named = globalsAt(context, line, ['register'])
    .filter(({ register }) => register && files.includes(register.file))
    .reverse();
  const plain = REGISTERS.filter(({ file }) => files.includes(file)).map(({ name }) => name);
  if (files.includes('scalar')) plain.push('sp');
  return [
    ...named.map(symbolCandidate),
    ...plain.map((label) => ({ label, kind: CompletionItemKind.Variable })),
  ];
}

export function labelCandidates(context: FileContext, line: number): Candidate[] {
  const locals = regionsAt(context.file, line).flatMap(({ locals }) => locals);
  return [
    ...locals.map((token) => ({
      label: token.text,
      kind: CompletionItemKind.Reference,
      detail: 'local label',
      definedAt: token,
    })),
    ...globalsAt(context, line, ['code-label']).map(symbolCandidate),
  ];
}

export function constantCandidates(context: FileContext, line: number): Candidate[] {
  const counters = regionsAt(context.file, line).flatMap(({ opener }) => counterOf(opener) ?? []);
  return [
    ...counters.map(({ text }) => ({
      label: text,
      kind: CompletionItemKind.Constant,
      detail: 'counter',
    })),
    ...globalsAt(context, line, ['equ', 'param', 'set', 'data-label']).map(symbolCandidate),
  ];
}

export const FUNCTION_CANDIDATES: readonly Candidate[] = [...FUNCTIONS].map(
  ([name, { parameters, summary }]) => ({
    label: name,
    kind: CompletionItemKind.Function,
    detail: `${name}(${parameters.join(', ')})`,
    manual: summary,
    snippet: `${name}(${placeholders(parameters)})`,
  }),
);

export const FIELD_CANDIDATES: readonly Candidate[] = [...NAMED_FIELDS].map(
  ([label, polynomial]) => ({
    label,
    kind: CompletionItemKind.EnumMember,
    detail: formatPolynomial(polynomial),
  }),
);

export function parameterCandidates({ file }: FileContext, line: number): Candidate[] {
  return regionsAt(file, line)
    .flatMap(({ opener }) => parametersOf(opener))
    .map(({ text }) => ({
      label: `\\${text}`,
      kind: CompletionItemKind.TypeParameter,
      detail: 'parameter',
    }));
}
