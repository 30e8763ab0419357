import path from 'node:path';
import { expect } from 'vitest';
import type { Location, Position, Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import type { ClientTraits } from '../../server/client-traits';
import type { FileContext } from '../../server/context';
import { Workspace } from '../../server/workspace';
import { scratchFolder } from '../support/sbs';

export interface FixtureOptions {
  /** Other files, which are on disk and not open. The cursor may be in one of them. */
  files?: Record<string, string>;
  client?: Partial<ClientTraits>;
}

const CURSOR = '$0';

const CAPABLE_CLIENT: ClientTraits = {
  markdown: true,
  svgHovers: false,
  theme: 'dark',
  completionMarkdown: true,
  signatureMarkdown: true,
  signatureOffsets: true,
  snippets: true,
  relatedInformation: true,
  symbolTree: true,
  hasGrammar: true,
  codeActionLiterals: true,
};

/** A workspace with `text` as main.sbs. The file that holds the cursor, `$0`, is the open one. */
export function fixture(text: string, { files = {}, client = {} }: FixtureOptions = {}) {
  const marked = Object.entries({ 'main.sbs': text, ...files }).map(([name, text]) => [
    name,
    text.replace(/[«»]/g, ''),
  ]);
  const texts = Object.fromEntries(marked.map(([name, text]) => [name, text.replace(CURSOR, '')]));
  const [name, withCursor] = marked.find(([, text]) => text.includes(CURSOR)) ?? marked[0];
  const before = withCursor.slice(0, Math.max(0, withCursor.indexOf(CURSOR))).split(/\r\n|\r|\n/);
  const position = { line: before.length - 1, character: before[before.length - 1].length };

  const folder = scratchFolder(texts);
  const workspace = new Workspace();
  workspace.client = { ...CAPABLE_CLIENT, ...client };
  workspace.setFolders([folder]);
  const uri = URI.file(path.join(folder, name)).toString();
  workspace.documents.update({ uri, version: 1, text: texts[name] });
  const context = workspace.contextOf(workspace.documents.pathOf(uri));
  return { context, position, workspace, folder, texts, uri };
}

export function edited(text: string, edits: TextEdit[]) {
  return TextDocument.applyEdits(TextDocument.create('', 'sbs', 0, text), edits);
}

/** The files of a fixture after an edit, by name. */
export function afterEdit(
  { folder, texts }: ReturnType<typeof fixture>,
  { changes = {} }: WorkspaceEdit,
) {
  const editsOf = (name: string) => changes[URI.file(path.join(folder, name)).toString()] ?? [];
  return Object.fromEntries(
    Object.entries(texts).map(([name, text]) => [name, edited(text, editsOf(name))]),
  );
}

type Finder = (context: FileContext, position: Position) => (Location | { range: Range })[];

/** Expects a feature to find just the stretches that are «marked», in any of the files. */
export function expectMarked(find: Finder, text: string, files: Record<string, string> = {}) {
  const made = fixture(text, { files });
  const changes: Record<string, TextEdit[]> = {};
  for (const { range, ...found } of find(made.context, made.position)) {
    (changes['uri' in found ? found.uri : made.uri] ??= []).push(
      { range: { start: range.start, end: range.start }, newText: '«' },
      { range: { start: range.end, end: range.end }, newText: '»' },
    );
  }
  const wanted = Object.entries({ 'main.sbs': text, ...files }).map(([name, text]) => [
    name,
    text.replace(CURSOR, ''),
  ]);
  expect(afterEdit(made, { changes })).toEqual(Object.fromEntries(wanted));
}
