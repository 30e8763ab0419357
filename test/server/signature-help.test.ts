import { expect, test } from 'vitest';
import { signatureHelp } from '../../server/signature-help';
import { fixture, type FixtureOptions } from './fixture';

function helpAt(text: string, options?: FixtureOptions) {
  const { context, position } = fixture(text, options);
  const help = signatureHelp(context, position);
  const signature = help?.signatures[help.activeSignature ?? 0];
  return { signature, parameter: signature?.parameters?.[help?.activeParameter ?? 0] };
}

function shown(text: string) {
  const { signature, parameter } = helpAt(text);
  if (!signature || !parameter) return signature?.label;
  const [start, end] = parameter.label as [number, number];
  const { label } = signature;
  return `${label.slice(0, start)}«${label.slice(start, end)}»${label.slice(end)}`;
}

test.each([
  ['gfnormi $0', 'gfnormi «rt», rc, rp, J'],
  ['x: GFNORMI r1, r2,$0', 'gfnormi rt, rc, «rp», J'],
  ['gfmul r1, r$02, r3', 'gfmul rc, «ra», rb'],
  ['expect v1, $0', 'expect va, «vb»'],
  ['li r1, gfpow(alpha(1), ($0', 'gfpow(a, «n»)'],
  ['li r1, gfpow(alpha($0', 'alpha(«n»)'],
  ['li r1, gfpow(1, 2)$0', 'li rd, «imm»'],
  ['.equ N, $0', '.equ NAME, «expr»'],
  ['.macro m to, from\n.endm\nm r1, $0', 'm to, «from»'],
  ['gfmul$0', undefined],
  ['ret $0', undefined],
  ['mov r1, r2 ; so, $0', undefined],
])('%j', (text, expected) => expect(shown(text)).toBe(expected));

test('says which bits an operand gives, and what range it takes', () => {
  expect(helpAt('gfmul r1, $0').parameter?.documentation).toMatch(/element.*top 8 bits are read/);
  expect(helpAt('addi r1, r1, $0').parameter?.documentation).toContain('-2048…2047');
});

test('uses names and plain text for a plain client', () => {
  const client = { signatureOffsets: false, signatureMarkdown: false };
  const { signature, parameter } = helpAt('gfmul r1, $0', { client });
  expect(parameter?.label).toBe('ra');
  expect(signature?.documentation).toMatch(/^[^`]+$/);
});
