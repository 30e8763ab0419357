import { expect, test } from 'vitest';
import type { Range } from 'vscode-languageserver';
import { semanticTokens, TOKEN_LEGEND } from '../../server/semantic-tokens';
import { fixture, type FixtureOptions } from './fixture';

function painted(text: string, options?: FixtureOptions, range?: Range) {
  const { data } = semanticTokens(fixture(text, options).context, range);
  const found: string[] = [];
  let [line, start] = [0, 0];
  for (let index = 0; index < data.length; index += 5) {
    const [down, right, length, type, bits] = data.slice(index, index + 5);
    [line, start] = [line + down, down > 0 ? right : start + right];
    const modifiers = TOKEN_LEGEND.tokenModifiers.filter((_, bit) => bits & (1 << bit));
    const word = text.split('\n')[line].slice(start, start + length);
    found.push(`${word} ${[TOKEN_LEGEND.tokenTypes[type], ...modifiers].join('.')}`);
  }
  return found;
}

test('tells the kinds of names apart', () => {
  expect(
    painted(
      '.reg t, r1\n.macro m a\n.x: li t, \\a\n.endm\nf: m N + d + gone\nprint "{t}"\n.equ N, 1\n.data\nd:',
    ),
  ).toEqual([
    't variable.declaration',
    'm macro.declaration',
    'a parameter.declaration',
    '.x label.declaration',
    't variable',
    '\\a parameter',
    'f function.declaration',
    'm macro',
    'N variable.readonly',
    'd property',
    't variable',
    'N variable.declaration.readonly',
    'd property.declaration',
  ]);
});

test('colours everything, without overlap, for a client that has no grammar', () => {
  const text = '.reg t, r1 ; why\nli t, left(1)\nprint "{t}"';
  expect(painted(text, { client: { hasGrammar: false } })).toEqual([
    '.reg keyword',
    't variable.declaration',
    'r1 variable.defaultLibrary',
    '; why comment',
    'li keyword',
    't variable',
    'left function.defaultLibrary',
    '1 number',
    'print keyword',
    '"{t}" string',
  ]);
});

test('keeps to a range', () => {
  const range = { start: { line: 1, character: 0 }, end: { line: 1, character: 6 } };
  expect(painted('a: nop\nj a\nb: nop', {}, range)).toEqual(['a function']);
});
