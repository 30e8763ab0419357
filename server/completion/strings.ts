// Inside quotes: the path of an `.include` or `.incbin`, and the placeholders of a `print`.
import path from 'node:path';
import { CompletionItemKind } from 'vscode-languageserver';
import { DIRECTIVES } from '../../core/assembler/directives';
import { PRINT_FORMATS } from '../../core/isa/message';
import { isSourceName } from '../../host/source-files';
import { entriesOf } from '../../host/source-search';
import type { FileContext } from '../context';
import type { Cursor } from '../cursor';
import type { Candidate } from './candidate';
import { registerCandidates } from './names';
import { ANY_REGISTER } from './operands';

/** Candidates, and the part of the string before the cursor that they replace. */
export interface Offer {
  readonly typed: string;
  readonly candidates: readonly Candidate[];
}

function pathOffer({ file, workspace }: FileContext, { word, statement }: Cursor): Offer {
  const typed = word.text.slice(1).split(/[/\\]/).at(-1) ?? '';
  const text = `${word.text.slice(0, word.text.length - typed.length)}."`;
  const folder = workspace.documents.namedBy({ ...word, kind: 'string', text });
  if (folder === undefined) return { typed, candidates: [] };
  const candidates = entriesOf(folder).flatMap((entry): Candidate[] => {
    const { name } = entry;
    if (entry.isDirectory()) return [{ label: `${name}/`, kind: CompletionItemKind.Folder }];
    const isUsable = statement.keyword === '.incbin' || isSourceName(name);
    const isItself = path.join(folder, name) === file.path;
    return isUsable && !isItself ? [{ label: name, kind: CompletionItemKind.File }] : [];
  });
  return { typed, candidates };
}

function placeholderOffer(context: FileContext, { word }: Cursor): Offer | undefined {
  const match = /\{ *(?:[%\w]+ *(:) *)?(\w*)$/.exec(word.text.replaceAll('{{', ''));
  if (!match) return undefined;
  const candidates = match[1]
    ? PRINT_FORMATS.map((label) => ({ label, kind: CompletionItemKind.EnumMember }))
    : registerCandidates(context, word.line, ANY_REGISTER);
  return { typed: match[2], candidates };
}

export function stringOffer(context: FileContext, cursor: Cursor): Offer | undefined {
  const { keyword } = cursor.statement;
  if (DIRECTIVES.get(keyword)?.operands[0] === 'path') return pathOffer(context, cursor);
  return keyword === 'print' ? placeholderOffer(context, cursor) : undefined;
}
