import type { Location, Position } from 'vscode-languageserver';
import { spanKey, type Span } from '../core/assembler/source';
import type { FileContext } from './context';
import { linkedFiles } from './links';
import { symbolsAt } from './names';
import { occurrencesInProgram } from './occurrences';
import { toLocation, touches } from './positions';

function definingSpans(context: FileContext, position: Position): Span[] {
  const link = linkedFiles(context).find(({ span }) => touches(span, position));
  if (link) return [{ file: link.path, line: 0, start: 0, end: 0 }];
  const name = symbolsAt(context, position);
  if (!name) return [];
  if (name.symbols.length > 0) return name.symbols.map(({ token }) => token);
  const occurrences = occurrencesInProgram(context.assembly, name.token);
  return occurrences.filter(({ defines }) => defines).map(({ token }) => token);
}

export function definition(context: FileContext, position: Position): Location[] {
  const spans = new Map(definingSpans(context, position).map((span) => [spanKey(span), span]));
  return [...spans.values()].map((span) => toLocation(context.workspace, span));
}
