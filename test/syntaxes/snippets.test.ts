import { expect, test } from 'vitest';
import { IDIOMS } from '../../server/completion/idioms';
import configuration from '../../syntaxes/language-configuration.json';
import snippets from '../../syntaxes/snippets.json';
import { assembleText, runText } from '../support/programs';

/** The text that a snippet leaves when every default is accepted. */
function expand(body: string[]) {
  const defaults: Record<string, string> = {};
  const placeholder = /\$\{(\d)(?::([^}]*)|\|([^,]*)[^}]*)\}/g;
  return body
    .join('\n')
    .replace(placeholder, (_, stop, text, firstChoice) => (defaults[stop] = text ?? firstChoice))
    .replace(/\$(\d)/g, (_, stop) => defaults[stop] ?? '');
}

test.each(IDIOMS)('the idiom $label assembles', ({ snippet }) => {
  expect(assembleText(`.field dvb\n${expand([snippet!])}`).diagnostics).toEqual([]);
});

test('the program template multiplies', () => {
  expect(runText(expand(snippets.Program.body)).lines).toEqual([
    '00000110 times 00000011 is 00001010',
  ]);
});

test('the stream template copies its input, with a short last block', () => {
  const input = Uint8Array.from({ length: 400 }, (_, index) => index);
  expect(runText(expand(snippets['Stream program'].body), { input }).output).toEqual(input);
});

test('a word takes in the dot of a local label and the backslash of a parameter', () => {
  const words = '.next: addi \\rd, r1, 0x1_f'.match(new RegExp(configuration.wordPattern, 'g'));
  expect(words).toEqual(['.next', 'addi', '\\rd', 'r1', '0x1_f']);
});
