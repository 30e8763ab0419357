// Seeded damage to real programs: near-valid text reaches deeper than noise does.
import fs from 'node:fs';
import path from 'node:path';
import { DIRECTIVES } from '../../core/assembler/directives';
import { INSTRUCTIONS } from '../../core/isa/instruction-set';
import { findSources } from '../../host/source-files';
import { ROOT, SAMPLES } from '../support/paths';
import type { Random } from '../support/random';

export const CORPUS = findSources([SAMPLES, path.join(ROOT, 'test/core')]).map((file) => ({
  file,
  text: fs.readFileSync(file, 'utf8'),
}));

const PIECES = [
  ...DIRECTIVES.keys(),
  ...INSTRUCTIONS.map(({ mnemonic }) => mnemonic),
  ...'( ) [ ] ]+ , : ; # // /* */ " \' \\ \\a \\i . .x ? + - * / % << >> && || ! ~ ^ { } {r1} {{ $ @ ='.split(
    ' ',
  ),
  ...'r1 r15 sp v0 v0[3] [r1] %vr7 ac3 main x x^8 dvb left( alpha( gflog( normj() prime() constructor __proto__'.split(
    ' ',
  ),
  ...'0 1 -1 07 0x 0b2 255 4096 0xffff_ffff 1<<64 99999999999999999999 "" "a" \'a\' \'\\x\''.split(
    ' ',
  ),
  ...[
    '\n',
    '\n',
    '\r',
    '\r\n',
    '\t',
    ' ',
    '\u00a0',
    '\ufeff',
    '\u2028',
    '\x1a',
    '\ud83d',
    '😀',
    '−',
    'İ',
  ],
];

export function randomPieces(random: Random, count: number) {
  return Array.from({ length: count }, () => random.pick(PIECES) + random.pick(['', ' '])).join('');
}

function mutateLines(random: Random, text: string) {
  const lines = text.split('\n');
  const source = random.below(2) ? lines : random.pick(CORPUS).text.split('\n');
  const from = random.below(source.length);
  lines.splice(
    random.below(lines.length),
    random.below(3),
    ...source.slice(from, from + random.below(4)),
  );
  return lines.join('\n');
}

function mutateWords(random: Random, text: string) {
  const words = text.split(/\b/);
  const replacement = random.below(2) ? randomPieces(random, random.below(3)) : random.pick(words);
  words.splice(random.below(words.length), random.below(3), replacement);
  return words.join('');
}

export function mutate(random: Random, text: string) {
  let mutated = text;
  for (let count = 1 + random.below(8); count > 0; count--) {
    mutated = (random.below(4) ? mutateWords : mutateLines)(random, mutated);
  }
  return mutated;
}
