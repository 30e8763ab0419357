import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { namesIn } from '../../server/names';
import { prepareRename, rename } from '../../server/rename';
import { Workspace } from '../../server/workspace';
import { SAMPLES } from '../support/paths';
import { afterEdit, expectMarked, fixture } from './fixture';

function renamed(text: string, name: string, files?: Record<string, string>) {
  const made = fixture(text, { files });
  return afterEdit(made, rename(made.context, made.position, name));
}

test.each([
  ['$0f: call f ; f', 'g', 'g: call g ; f'],
  ['a:\n.x: j $0.x\nb:\n.x: j .x', '.y', 'a:\n.y: j .y\nb:\n.x: j .x'],
  ['a:\n.x: j $0.x', 'y', 'a:\n.y: j .y'],
  ['.macro m a\nli r1, \\$0a\n.endm\nm 1', 'b', '.macro m b\nli r1, \\b\n.endm\nm 1'],
  ['.reg $0t, r1\r\nprint "😀 {t:dec} t"\r', 'sum', '.reg sum, r1\r\nprint "😀 {sum:dec} t"\r'],
  ['$0f: j f\nbroken r1,', 'g', 'g: j g\nbroken r1,'],
  ['$0f: loop r1, f', 'loop', 'loop: loop r1, loop'],
])('renames in %j to %s', (text, name, result) => {
  expect(renamed(text, name)['main.sbs']).toBe(result);
});

test('renames in files that are not open, in every program', () => {
  const files = { 'lib/a.sbs': 'f: ret', 'b.sbs': '.include "lib/a.sbs"\nmain: call f' };
  expect(renamed('.include "lib/a.sbs"\nmain: call $0f', 'g', files)).toEqual({
    'main.sbs': '.include "lib/a.sbs"\nmain: call g',
    'lib/a.sbs': 'g: ret',
    'b.sbs': '.include "lib/a.sbs"\nmain: call g',
  });
});

test.each([
  ['a mnemonic', 'n$0op', 'x', 'Only a label'],
  ['to no name', '$0f: nop', '1 x', 'is not a name'],
  ['to a register', '$0f: nop', 'r1', 'is a register'],
  ['to a name that is taken', '$0f: nop\ng: nop', 'g', "main.sbs:2: 'g' is already defined"],
  ['a macro to a mnemonic', '.macro $0m\n.endm', 'add', 'is an instruction'],
  [
    'to a name that would capture a use',
    '.equ N, 7\n.rept 2, $0i\nli r1, N\n.endr',
    'N',
    'would change',
  ],
  ['a .reg over another in use', '.reg a, r1\n.reg $0b, r2\nmov a, b', 'a', 'would change'],
  [
    'into a capture, beside an error',
    '.reg a, r1\n.reg $0b, r2\nmov a, b\nmov',
    'a',
    'would change',
  ],
  ['past a limit', '$0f: nop\n.rept 1 << 40\n.endr', 'g', 'past a limit'],
  ['the entry point away', 'nop\n$0main: halt', 'start', 'would change'],
  [
    'a name that a macro pastes',
    '.macro m n\nat\\n: nop\n.endm\nm 1\nj $0at1',
    'x',
    'no definition',
  ],
  ['a name that is not defined', 'j $0gone', 'x', 'no definition'],
])('refuses to rename %s', (_, text, name, reason) => {
  expect(() => renamed(text, name)).toThrow(reason);
});

test('refuses a clash in another program', () => {
  const files = { 'a.sbs': '$0f: ret', 'b.sbs': '.include "a.sbs"\ng: ret' };
  expect(() => renamed('.include "a.sbs"', 'g', files)).toThrow('b.sbs:2');
});

test('offers a parameter without its backslash', () => {
  const offered = (...args: Parameters<typeof prepareRename>) => [
    { range: prepareRename(...args) },
  ];
  expectMarked(offered, '.macro m a\nli r1, \\«a$0»\n.endm');
});

// A rename that missed a use, or took one too many, would be refused by its own check.
test('can rename names of every kind in the decoder sample and its includes', () => {
  const workspace = new Workspace();
  const file = path.join(fs.realpathSync(SAMPLES), 'dvb-decode.sbs');
  workspace.setFolders([path.dirname(file)]);
  const definitions = [...workspace.compile(file).assembly.files.values()]
    .flatMap(({ statements }) => statements.flatMap(namesIn))
    .filter(({ role, token }) => role !== 'use' && role !== 'call' && token.text !== 'main')
    .filter((_, index) => index % 5 === 0);
  expect(definitions.length).toBeGreaterThan(20);
  for (const { token } of definitions) {
    const position = { line: token.line, character: token.start };
    const { changes = {} } = rename(workspace.contextOf(token.file), position, 'fresh');
    expect(Object.keys(changes)).toContain(workspace.documents.uriOf(token.file));
  }
});
