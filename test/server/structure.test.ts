import { describe, expect, test } from 'vitest';
import { SymbolKind, type DocumentSymbol } from 'vscode-languageserver';
import { incomingCalls, outgoingCalls, prepareCallHierarchy } from '../../server/call-hierarchy';
import { folding } from '../../server/folding';
import { outline } from '../../server/outline';
import { runnables } from '../../server/runnables';
import { documentSymbols, workspaceSymbols } from '../../server/symbols';
import { fixture } from './fixture';

const PROGRAM = `; A heading
; of two lines.
        .equ    N, 4
        .macro  step a
.again: call    \\a
        .endm
main:   step    work
        .reg    count, r1
.next:  call    work
        .if     N
        j       finish
        .else
        j       main
        .endif

        .equ    LATE, 1
work:   li      r1, finish
        call    work
finish: halt
        .data
table:  .byte   1
        .byte   2
        .test   "it works"
        call    work
        .endtest`;

const tree = (symbols: DocumentSymbol[]): unknown[] =>
  symbols.map(({ name, range, children = [] }) => {
    const title = `${name} ${range.start.line}-${range.end.line}`;
    return children.length > 0 ? [title, ...tree(children)] : title;
  });

describe('symbols', () => {
  test('form a tree', () => {
    expect(tree(outline(fixture(PROGRAM).context.file))).toEqual([
      'N 2-2',
      ['step 3-5', '.again 4-4'],
      ['main 6-13', 'count 7-7', '.next 8-8'],
      'LATE 15-15',
      'work 16-17',
      'finish 18-18',
      'table 20-21',
      'it works 22-24',
    ]);
  });

  test('are flat for a plain client', () => {
    const { workspace, context } = fixture('f:\n.x: nop', { client: { symbolTree: false } });
    expect(documentSymbols(workspace, context.file)).toMatchObject([
      { name: 'f', kind: SymbolKind.Function },
      { name: '.x', containerName: 'f', location: { range: { start: { line: 1 } } } },
    ]);
  });

  test('are found in all files of the workspace, by letters in order', () => {
    const files = { 'deep/er/a.SBS': 'chien_search: ret\nsearch: ret', 'b.txt': 'searching:' };
    const { workspace } = fixture('forney: ret', { files });
    const found = workspaceSymbols(workspace, 'SEarh').map(({ name }) => name);
    expect(found).toEqual(['chien_search', 'search']);
    expect(workspaceSymbols(workspace, 'sea')[0].name).toBe('search');
  });
});

test('folds comments, blocks, routines and data', () => {
  const folds = folding(fixture(PROGRAM).context.file);
  expect(folds.map(({ startLine, endLine }) => `${startLine}-${endLine}`).join(' ')).toBe(
    '0-1 3-4 6-13 9-10 11-12 16-17 20-21 22-23',
  );
});

describe('call hierarchy', () => {
  function callsOf(text: string, files?: Record<string, string>) {
    const { context, position, workspace } = fixture(text, { files });
    const [item] = prepareCallHierarchy(context, position);
    const home = workspace.contextOf(workspace.documents.pathOf(item.uri));
    return {
      name: item.name,
      incoming: incomingCalls(home, item).map(
        ({ from, fromRanges }) => `${from.name}×${fromRanges.length}`,
      ),
      outgoing: outgoingCalls(home, item)
        .map(({ to }) => to.name)
        .sort(),
    };
  }

  test('has calls, macros and jumps to other routines', () => {
    expect(callsOf(PROGRAM.replace('.next:', '$0.next:'))).toEqual({
      name: 'main',
      incoming: [],
      outgoing: ['finish', 'step', 'work'],
    });
    expect(callsOf(PROGRAM.replace('work:', '$0work:'))).toEqual({
      name: 'work',
      incoming: ['main×2', 'work×1', 'it works×1'],
      outgoing: ['work'],
    });
  });

  test('crosses files', () => {
    const files = { 'lib.sbs': 'f: ret', 'b.sbs': 'call f\n.include "lib.sbs"' };
    const { incoming } = callsOf('.include "lib.sbs"\nmain: call $0f', files);
    expect(incoming.sort()).toEqual(['b.sbs×1', 'main×1']);
  });
});

describe('runnables', () => {
  const of = (text: string, files?: Record<string, string>) =>
    runnables(fixture(text, { files }).context.assembly);

  test("are the file's own, also with errors in it", () => {
    expect(of(`${PROGRAM}\nbroken`)).toMatchObject({
      main: { start: { line: 6 } },
      tests: [{ name: 'it works', range: { start: { line: 22 }, end: { line: 24 } } }],
    });
    expect(of('.include "a.sbs"', { 'a.sbs': 'main: nop\n.test "t"\n.endtest' })).toEqual({
      tests: [],
    });
  });

  test('start at the first instruction, unless that is a routine', () => {
    expect(of('.field dvb\nnop').main?.start.line).toBe(1);
    expect(of('f: ret').main).toBeUndefined();
  });
});
