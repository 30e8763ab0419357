import path from 'node:path';
import { URI } from 'vscode-uri';
import type { ClientTraits } from '../../server/client-traits';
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
  const marked = Object.entries({ 'main.sbs': text, ...files });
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
