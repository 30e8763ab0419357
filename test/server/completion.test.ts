import { describe, expect, test } from 'vitest';
import type { TextEdit } from 'vscode-languageserver';
import { completion } from '../../server/completion';
import { edited, fixture, type FixtureOptions } from './fixture';

const NAMES =
  '.equ N, 4\n.reg sum, r1\n.reg lanes, v1\n.data\ntable: .byte 1\n.text\nf: ret\nmain:\n.top: ';
const PROBES = [
  'r0',
  'sum',
  'v0',
  'lanes',
  'ac0',
  'N',
  'table',
  'left',
  'f',
  '.top',
  'gfnormi',
  '.equ',
];

function items(text: string, options?: FixtureOptions) {
  const { context, position } = fixture(text, options);
  return completion(context, position).items;
}

const labels = (text: string, options?: FixtureOptions) =>
  items(text, options).map(({ label }) => label);

function accepted(text: string, label: string, options?: FixtureOptions) {
  const edit = items(text, options).find((item) => item.label === label)?.textEdit;
  return edited(text.replace('$0', ''), [edit as TextEdit]);
}

describe('offers only what fits', () => {
  test.each([
    ['$0', 'gfnormi .equ'],
    ['.$0', '.equ'],
    ['gfmul $0', 'r0 sum'],
    ['GFMUL r1, s$0, r2', 'r0 sum'],
    ['rgfmac v1, v2,$0', 'v0 lanes'],
    ['rgfmulred $0', 'ac0'],
    ['li r1, $0', 'N table left'],
    ['li r1, left(N + $0', 'N table left'],
    ['li r1, N $0', ''],
    ['li r1, 1$0', ''],
    ['bnez r1, $0', 'f .top'],
    ['j .$0', '.top'],
    ['lb r1, [$0]', 'r0 sum'],
    ['lb r1, [r2+$0]', 'r0 sum N table left'],
    ['lb r1, [r2-$0]', 'N table left'],
    ['lb r1, [r2]+$0', ''],
    ['expect lanes, $0', 'v0 lanes'],
    ['expect sum, $0', 'r0 sum N table left'],
    ['mov r1, r2, $0', ''],
    ['ret $0', ''],
    ['.equ $0', ''],
    ['.reg t, $0', 'r0 sum v0 lanes ac0'],
    ['print "{$0}"', 'r0 sum v0 lanes ac0'],
    ['print "{{$0"', ''],
    ['print "plain $0', ''],
    ['nop ; $0', ''],
    ['/*\n\nmov $0\n*/', ''],
    ['/* done */ mov $0', 'r0 sum'],
  ])('%j', (line, expected) => {
    const offered = labels(NAMES + line);
    expect(PROBES.filter((probe) => offered.includes(probe)).join(' ')).toBe(expected);
  });

  test('settings and formats', () => {
    expect(labels('.product $0')).toEqual(['flush', 'padded']);
    expect(labels('.field $0')).toEqual(['dvb', 'qr', 'aes', 'ccsds', 'datamatrix']);
    expect(labels('print "{r1:$0}"')).toEqual(['hex', 'dec', 'bin', 'gf', 'poly']);
    expect(labels('.equ N, 1\ngfnormi r1, r2, r3, $0')).toEqual(['normj', 'N']);
  });

  test('for the section', () => {
    expect(labels('.data\n$0')).toContain('.gf');
    expect(labels('.data\n$0')).not.toContain('nop');
    expect(labels('.macro m\n.data\n.endm\n$0')).not.toContain('.gf');
  });

  test('for the scope', () => {
    expect(labels('a:\n.x: nop\nb: j $0\n.y: nop')).toEqual(['.y', 'a', 'b']);
    expect(labels('mov $0\n.reg late, r1')).not.toContain('late');
    expect(labels('.reg t, r1\n.reg t, v1\nmov $0')).not.toContain('t');
    expect(labels('.rept 2, i\nli r1, $0\n.endr')).toContain('i');
    expect(labels('.rept 2, i\n.endr\nli r1, $0')).not.toContain('i');
    expect(labels('$0\n.macro late\n.endm')).not.toContain('late');
  });

  test('in a macro that has no end yet', () => {
    expect(labels('.macro m a, b\nmov \\$0')).toEqual(['\\a', '\\b']);
  });

  test("in an included file, its program's names", () => {
    const files = { 'a.sbs': 'li r1, $0' };
    expect(labels('.equ N, 1\n.include "a.sbs"', { files })).toContain('N');
  });
});

describe('inserts', () => {
  test.each([
    ['  gfm$0', 'gfmul', '  gfmul   ${1:rc}, ${2:ra}, ${3:rb}'],
    ['gfm$0 r1, r2, r3', 'gfmul', 'gfmul r1, r2, r3'],
    ['lg$0 ; why', 'lgf', 'lgf     ${1:rd}, [${2:ra}] ; why'],
    ['.re$0', '.rept', '.rept   ${1:N}\n$0\n.endr'],
    ['.inc$0', '.include', '.include "${1:file}"'],
    ['li r1, le$0', 'left', 'li r1, left(${1:e})'],
    ['lb r1, $0', 'r2', 'lb r1, [r2]'],
    ['mov %r1$0', 'r10', 'mov %r10'],
    ['.macro m a\n.endm\n$0', 'm', '.macro m a\n.endm\nm       ${1:a}'],
  ])('%j + %s', (text, label, result) => expect(accepted(text, label)).toBe(result));

  test('an idiom only where a whole statement can go', () => {
    expect(accepted('hor$0', 'horner')).toMatch(/^rgfmul .*\nrgfnorm .*\nrxor /);
    for (const text of ['call hor$0', 'hor$0 v0, v1', '.data\nhor$0'])
      expect(labels(text)).not.toContain('horner');
    expect(labels('hor$0', { client: { snippets: false } })).not.toContain('horner');
  });

  test('plain text for a client without snippets', () => {
    expect(accepted('gfm$0', 'gfmul', { client: { snippets: false } })).toBe('gfmul');
  });
});

test('completes paths', () => {
  const files = { 'a.sbs': '', 'b.bin': '', 'lib/c d.SBS': '' };
  expect(labels('.include "$0"', { files })).toEqual(['a.sbs', 'lib/']);
  expect(labels('.incbin "$0', { files })).toContain('b.bin');
  expect(accepted('.include "lib/c$0"', 'c d.SBS', { files })).toBe('.include "lib/c d.SBS"');
  expect(labels('.include "lib\\$0', { files })).toEqual(['c d.SBS']);
  expect(labels('.include "gone/$0', { files })).toEqual([]);
});

test("shows a name's value, and its comment as plain text", () => {
  const [item] = items('.equ N, 2 * 8 ; <b>bytes</b>\nli r1, $0');
  expect(item).toMatchObject({ label: 'N', detail: '= 16', documentation: '<b>bytes</b>' });
});

test('narrows a long list itself, and says so', () => {
  const constants = Array.from({ length: 1000 }, (_, n) => `.equ c${n}, 1\n`).join('');
  const { context, position } = fixture(`${constants}li r1, c999$0`);
  expect(completion(context, position)).toMatchObject({
    isIncomplete: true,
    items: [{ label: 'c999' }],
  });
});

test('stays closed after a division sign or a colon', () => {
  const { context, position } = fixture('li r1, 4 /$0');
  expect(completion(context, position, '/').items).toEqual([]);
});

test('uses the last assembly only while no other line has changed', () => {
  const { workspace, context, uri } = fixture('.equ A, 1\nnop');
  const typed = (text: string) => {
    workspace.documents.update({ uri, version: 2, text });
    const typing = workspace.contextForTyping(context.file.path, 1);
    return [
      completion(typing, { line: 1, character: 7 }).items[0].label,
      typing.assembly === context.assembly,
    ];
  };
  expect(typed('.equ A, 1\nli r1, ')).toEqual(['A', true]);
  expect(typed('.equ A, 1\nli r1, \nnop')).toEqual(['A', false]);
  expect(typed('.equ B, 1\nli r1, ')).toEqual(['B', false]);
});
