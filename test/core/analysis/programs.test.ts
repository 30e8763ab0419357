import { expect, test } from 'vitest';
import { outlineOf, programsFor } from '../../../core/analysis/programs';
import { memoryFiles } from '../../support/programs';

const outline = (text: string, file = 'lib/a.sbs') => outlineOf(file, text, memoryFiles({}));

function programs(file: string, texts: Record<string, string>) {
  const outlines = Object.entries(texts).map(
    ([name, text]) => [name, outline(text, name)] as const,
  );
  return programsFor(file, new Map(outlines));
}

test('an outline has the includes that are not in a comment', () => {
  const text =
    '.INCLUDE "b.sbs"\r\n; .include "c.sbs"\n/*\n.include "d.sbs"\n*/\nx: .include "../e.sbs"\n.include';
  expect(outline(text).includes).toEqual(['lib/b.sbs', 'e.sbs']);
});

test('an include counts also inside a block', () => {
  expect(outline('.if A\n.include "b.sbs"\n.endif\n.test "t"\n'.repeat(300)).includes).toContain(
    'lib/b.sbs',
  );
});

test.each([
  ['Main : halt', true],
  ['.test "t"\n.endtest', true],
  ['domain: ret ; main:', false],
])('"%s" is a program: %s', (text, isProgram) => expect(outline(text).isProgram).toBe(isProgram));

test('a library is judged in the programs at the top of each chain', () => {
  const texts = { a: '.include "mid"', b: '.include "lib"', c: '', mid: '.include "lib"', lib: '' };
  expect(programs('lib', texts)).toEqual(['a', 'b']);
  expect(programs('c', texts)).toEqual(['c']);
});

test('a library with tests is also judged on its own', () => {
  expect(programs('lib', { a: '.include "lib"', lib: '.test "t"\n.endtest' })).toEqual([
    'a',
    'lib',
  ]);
});

test('in a ring of includes, a file stands for itself', () => {
  expect(programs('a', { a: '.include "b"', b: '.include "a"' })).toEqual(['a']);
});
