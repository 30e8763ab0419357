import {
  CompletionItemKind,
  InsertTextFormat,
  type CompletionItem,
  type CompletionList,
  type Position,
} from 'vscode-languageserver';
import { documentationAt } from '../comments';
import type { FileContext } from '../context';
import { cursorAt, type Cursor } from '../cursor';
import { manualText } from '../markup';
import { bestMatches } from '../matching';
import { toRange } from '../positions';
import { detailOf, type Candidate } from './candidate';
import { headCandidates } from './heads';
import { parameterCandidates } from './names';
import { operandCandidates } from './operands';
import { stringOffer, type Offer } from './strings';

/** Past this many, the list is filtered here and the editor asks again at each letter. */
const MAX_ITEMS = 200;

/** These open the list only inside quotes; elsewhere they divide, or end a label. */
const STRING_TRIGGERS = ['"', '/', '{', ':'];
export const COMPLETION_TRIGGERS = ['.', '\\', '[', ...STRING_TRIGGERS];

function offerAt(context: FileContext, cursor: Cursor, trigger = ''): Offer | undefined {
  const { text: typed, line } = cursor.word;
  if (typed.startsWith('"')) return stringOffer(context, cursor);
  if (STRING_TRIGGERS.includes(trigger) || /^['\d]/.test(typed)) return undefined;
  if (typed.startsWith('\\')) return { typed, candidates: parameterCandidates(context, line) };
  const candidates = cursor.statement.head
    ? operandCandidates(context, cursor)
    : headCandidates(context, line);
  const isDotted = typed.startsWith('.');
  return {
    typed: typed.replace(/^%/, ''),
    candidates: candidates.filter(({ label }) => !isDotted || label.startsWith('.')),
  };
}

function describe(
  context: FileContext,
  { manual, definedAt }: Candidate,
): CompletionItem['documentation'] {
  if (manual) return manualText(manual, context.client.completionMarkdown);
  const file = definedAt && context.assembly.files.get(definedAt.file);
  return (file && documentationAt(file, definedAt.line)) || undefined;
}

function hasOperandsAlready({ statement, after }: Cursor): boolean {
  return statement.head ? /^\w*\s*\(/.test(after) : !/^\w*\s*($|;|#|\/[/*])/.test(after);
}

export function completion(
  context: FileContext,
  position: Position,
  trigger?: string,
): CompletionList {
  const cursor = cursorAt(context.file, position);
  const offer = cursor && offerAt(context, cursor, trigger);
  if (!offer) return { isIncomplete: false, items: [] };
  const { typed } = offer;
  const withSnippets = context.client.snippets && !hasOperandsAlready(cursor);
  const candidates = withSnippets
    ? offer.candidates
    : offer.candidates.filter(({ kind }) => kind !== CompletionItemKind.Snippet);
  const isIncomplete = candidates.length > MAX_ITEMS;
  const shown = isIncomplete
    ? bestMatches(candidates, ({ label }) => label, typed, MAX_ITEMS)
    : candidates;
  const range = toRange({ ...cursor.word, start: cursor.word.end - typed.length });
  const items = shown.map((candidate, index): CompletionItem => {
    const { label, kind, symbol, detail = symbol && detailOf(symbol), text = label } = candidate;
    const snippet = withSnippets ? candidate.snippet : undefined;
    return {
      label,
      kind,
      detail,
      documentation: describe(context, candidate),
      sortText: String(index).padStart(3, '0'),
      textEdit: { range, newText: snippet ?? text },
      insertTextFormat: snippet ? InsertTextFormat.Snippet : undefined,
    };
  });
  return { isIncomplete, items };
}
