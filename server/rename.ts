import { basename } from 'node:path';
import type { Position, Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { assemble, type Assembly } from '../core/assembler/assemble';
import { quoted, type Diagnostic } from '../core/assembler/diagnostics';
import type { Token } from '../core/assembler/lexer';
import type { Program } from '../core/assembler/program';
import { isLocalName } from '../core/assembler/symbols';
import type { FileContext } from './context';
import type { Documents } from './documents';
import { nameAt } from './names';
import { occurrencesEverywhere } from './occurrences';
import { describePlace, toRange } from './positions';

/** A rename that cannot be done. Its message is for the user. */
export class RenameRefused extends Error {}

/** Without the backslash of a parameter. */
function renamedRange(token: Token): Range {
  return toRange(token.kind === 'parameter' ? { ...token, start: token.start + 1 } : token);
}

function tokenToRename({ file }: FileContext, position: Position): Token {
  const name = nameAt(file, position);
  if (name) return name.token;
  throw new RenameRefused(
    'Only a label, a constant, a macro, a parameter or a .reg name can be renamed.',
  );
}

export function prepareRename(context: FileContext, position: Position): Range {
  return renamedRange(tokenToRename(context, position));
}

/** A local label keeps its dot, whether or not that was typed. */
function checkedName(token: Token, typed: string): string {
  const isLocal = isLocalName(token.text);
  const word = typed.trim().replace(isLocal ? /^\./ : /^\\/, '');
  if (isLocal ? /^\w+$/.test(word) : /^[a-z_]\w*$/i.test(word)) return isLocal ? `.${word}` : word;
  throw new RenameRefused(
    `${quoted(typed)} is not a name: use letters, digits and _, and no digit first.`,
  );
}

function fingerprint({ instructions, entry, data, messages }: Program): string {
  const code = instructions.map(({ definition, args }) => `${definition.mnemonic} ${args.join()}`);
  return JSON.stringify([entry, code, messages, Buffer.from(data).toString('base64')]);
}

/** Assembling the result finds every clash, capture and pasted name, by the assembler's own rules. */
function refuseChange(before: Assembly, texts: Map<string, string>, { files }: Documents): void {
  const { path } = before;
  if (before.aborted) {
    throw new RenameRefused(`${basename(path)} goes past a limit, so not every use is known.`);
  }
  const openText = (file: string): string | undefined => texts.get(file) ?? files.openText?.(file);
  const text = texts.get(path) ?? before.files.get(path)?.text ?? '';
  const after = assemble(text, { path, files: { ...files, openText } });
  const keyOf = ({ code, span }: Diagnostic): string => `${code} ${span.line} ${span.file}`;
  const known = new Set(before.diagnostics.map(keyOf));
  const error = after.diagnostics.find((diagnostic) => !known.has(keyOf(diagnostic)));
  if (error) {
    const place = describePlace(error.span);
    throw new RenameRefused(`This rename would cause an error at ${place}: ${error.message}.`);
  }
  // A rename may well be the repair of an error.
  const mendsError = after.diagnostics.length < before.diagnostics.length;
  if (!mendsError && fingerprint(before.program) !== fingerprint(after.program)) {
    throw new RenameRefused(`This rename would change what ${basename(path)} does.`);
  }
}

/** @throws RenameRefused */
export function rename(context: FileContext, position: Position, typed: string): WorkspaceEdit {
  const { documents } = context.workspace;
  const token = tokenToRename(context, position);
  const newText = checkedName(token, typed);
  const { occurrences, programs } = occurrencesEverywhere(context, token);
  if (!occurrences.some(({ defines }) => defines)) {
    throw new RenameRefused(`${quoted(token.text)} has no definition that is written out.`);
  }
  const edits = new Map<string, TextEdit[]>(occurrences.map(({ token }) => [token.file, []]));
  for (const { token } of occurrences) {
    edits.get(token.file)?.push({ range: renamedRange(token), newText });
  }
  const texts = new Map<string, string>();
  const changes: Record<string, TextEdit[]> = {};
  for (const [file, fileEdits] of edits) {
    const document = TextDocument.create(file, 'sbs', 0, documents.textOf(file) ?? '');
    texts.set(file, TextDocument.applyEdits(document, fileEdits));
    changes[documents.uriOf(file)] = fileEdits;
  }
  for (const { assembly } of programs) refuseChange(assembly, texts, documents);
  return { changes };
}
