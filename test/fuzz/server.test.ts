import { expect } from 'vitest';
import type { DocumentSymbol, Range } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { LINE_BREAK } from '../../core/assembler/source';
import { incomingCalls, outgoingCalls, prepareCallHierarchy } from '../../server/call-hierarchy';
import { codeActions } from '../../server/code-actions';
import { completion } from '../../server/completion';
import { definition } from '../../server/definition';
import { diagnostics } from '../../server/diagnostics';
import { folding } from '../../server/folding';
import { formatting } from '../../server/formatting';
import { highlights } from '../../server/highlights';
import { hover } from '../../server/hover';
import { inlayHints } from '../../server/inlay-hints';
import { links } from '../../server/links';
import { outline } from '../../server/outline';
import { references } from '../../server/references';
import { rename, RenameRefused } from '../../server/rename';
import { runnables } from '../../server/runnables';
import { semanticTokens } from '../../server/semantic-tokens';
import { signatureHelp } from '../../server/signature-help';
import { Workspace } from '../../server/workspace';
import { CORPUS, mutate, randomPieces } from './mutate';
import { fuzz } from './rounds';

const isWithin = (inner: Range, outer: Range) =>
  outer.start.line <= inner.start.line && inner.end.line <= outer.end.line;

/** VS Code throws the whole outline away for one symbol that breaks these rules. */
function isSound({ name, range, selectionRange, children = [] }: DocumentSymbol): boolean {
  return (
    name.trim() !== '' &&
    isWithin(selectionRange, range) &&
    children.every((child) => isWithin(child.range, range) && isSound(child))
  );
}

fuzz(
  'every editor feature answers anywhere in a damaged file',
  80,
  (random) => {
    const sample = random.pick(CORPUS);
    const text = random.below(4) ? mutate(random, sample.text) : randomPieces(random, 80);
    const lines = text.split(LINE_BREAK);
    const positions = Array.from({ length: 12 }, () => {
      const line = random.below(lines.length + 1);
      return { line, character: random.below((lines[line]?.length ?? 0) + 2) };
    });
    return { file: sample.file, text, positions };
  },
  ({ file, text, positions }) => {
    const workspace = new Workspace();
    workspace.client = { ...workspace.client, markdown: true, svgHovers: true, snippets: true };
    const uri = URI.file(file).toString();
    workspace.documents.update({ uri, version: 1, text });
    const context = workspace.contextOf(workspace.documents.pathOf(uri));
    const all = { start: { line: 0, character: 0 }, end: { line: 1e6, character: 0 } };
    for (const feature of [diagnostics, links, codeActions, inlayHints]) feature(context, all);
    for (const feature of [folding, formatting]) feature(context.file);
    runnables(context.assembly);
    expect(outline(context.file).filter((symbol) => !isSound(symbol))).toEqual([]);
    expect(semanticTokens(context).data.filter((number) => !(number >= 0))).toEqual([]);
    for (const position of positions) {
      for (const feature of [hover, completion, signatureHelp, definition, highlights])
        feature(context, position);
      references(context, position, true);
      for (const item of prepareCallHierarchy(context, position)) {
        const home = workspace.contextOf(workspace.documents.pathOf(item.uri));
        incomingCalls(home, item);
        outgoingCalls(home, item);
      }
      try {
        rename(context, position, 'fresh');
      } catch (error) {
        if (!(error instanceof RenameRefused)) throw error;
      }
    }
  },
);
