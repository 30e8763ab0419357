import fs from 'node:fs';
import { expect, test } from 'vitest';
import { formatFile } from '../../../core/assembler/format';
import { parseFile } from '../../../core/assembler/syntax';
import { findSources } from '../../../host/source-files';
import { SAMPLES } from '../../support/paths';

const format = (text: string) => formatFile(parseFile('a.sbs', text));

test.each([
  ['columns', 'main :li r1,2;why  ', 'main:   li      r1, 2                   ;why'],
  ['tabs and no-break spaces', '\tadd\u00a0r1 ,\tr2 , r3\t', '        add     r1, r2, r3'],
  ['long words', 'long_label:rgfmulred  ac0,v0,v1', 'long_label: rgfmulred ac0, v0, v1'],
  ['a label alone', '  done:  ', 'done:'],
  ["the author's spacing in expressions", 'li r1,(1+2)   *  3', '        li      r1, (1+2) * 3'],
  ['strings', 'print  "a,b  ;c"', '        print   "a,b  ;c"'],
  ['pasted names', 'at\\n:  r\\op  v\\n,v0', 'at\\n:   r\\op    v\\n, v0'],
  ['comment lines', '; top \n  # inner\n\t\n', '; top\n        # inner\n\n'],
  [
    'a comment that goes on',
    'nop ; one\n\t\t\t; two\n ; next',
    `        nop${' '.repeat(29)}; one\n${' '.repeat(40)}; two\n        ; next`,
  ],
  ['each line end', 'nop\r\nnop\rnop\nnop', '        nop\r\n        nop\r        nop\n        nop'],
  ['a blank line between a CR and an LF', 'a:\r\t\nb:', 'a:\r \nb:'],
])('lays out %s', (_, text, expected) => {
  expect(format(text)).toBe(expected);
  expect(format(expected)).toBe(expected);
});

test.each([
  ['a block comment', '  /* a\n   *   b,c\n   */'],
  ['a comment among tokens', 'add r1,/* not r2 */r3,r4\na /* b */ : ; c'],
  ['a half-typed line', 'print "open  \nli r1,#7'],
  ['a binary file', 'nop\0  nop'],
])('leaves alone %s', (_, text) => expect(format(text)).toBe(text));

test('the samples are formatted', () => {
  for (const file of findSources([SAMPLES])) {
    const text = fs.readFileSync(file, 'utf8');
    expect(format(text), file).toBe(text);
  }
});
