import { expect, test } from 'vitest';
import { definition } from '../../server/definition';
import { links } from '../../server/links';
import { expectMarked, fixture } from './fixture';

test.each([
  ['a label further down', 'j en$0d\n«end»: halt'],
  ['a name at whose end the cursor is', '.equ «N», 1\nli r1, N$0+1'],
  ['the local label of its own routine', 'a:\n.x: nop\nb:\n«.x»: j $0.x\nc:\n.x: nop'],
  ['the .reg in force', '.reg t, r1\n.reg «t», r2\nmov $0t, r0\n.reg t, r3'],
  ['the .set in force', '.set «n», 1\n.set n, $0n + 1'],
  ['a macro', '.macro «twice» a\n.endm\ntw$0ice 1'],
  ['a parameter', '.equ a, 1\n.macro m «a», b\nli r1, \\$0a\n.endm'],
  ['a counter', '.equ i, 1\n.rept 2, «i»\nli r1, $0i\n.endr'],
  ['a register named in a print', '.reg «sum», r1\nprint "é {s$0um:gf}"'],
  ['a local label in a macro that nobody calls', '.macro m\n«.x»: j $0.x\n.endm'],
  ['a label that is switched off', '.if 0\n«off»: j $0off\n.endif'],
  ['a name on a half-typed line', '.equ «N», 1\naddi r1, , ($0N +'],
  ['every meaning of a name in a macro', '.macro m\nj $0.x\n.endm\na: m\n«.x»:\nb: m\n«.x»:'],
  ['nothing for a mnemonic that is also a label', 'loop: lo$0op r1, loop'],
  ['nothing for a function that is also a label', '.field dvb\nleft: li r1, le$0ft(1)'],
  ['nothing in a comment', 'a: nop ; $0a'],
])('goes to %s', (_, text) => expectMarked(definition, text));

test('goes into an included file, and back to each program that includes it', () => {
  expectMarked(definition, '.include "lib/a.sbs"\ncall $0f', { 'lib/a.sbs': '«f»: ret' });
  expectMarked(definition, '.equ «N», 1\n.include "a.sbs"', {
    'a.sbs': 'li r1, $0N',
    'other.sbs': '.equ «N», 2\n.include "a.sbs"',
    'apart.sbs': '.equ N, 3',
  });
});

test('goes to the file of an include', () => {
  expectMarked(definition, '.include "a$0.sbs"', { 'a.sbs': '«»nop' });
});

test('links the files that exist', () => {
  const text = '.include "«lib\\a.sbs»"\n.include "gone.sbs"\n.data\n.incbin "«t.bin»"';
  const files = { 'lib/a.sbs': '', 't.bin': '' };
  expectMarked(links, text, files);
  expect(links(fixture(text, { files }).context)[0].target).toMatch(/^file:.*\/lib\/a\.sbs$/);
});
