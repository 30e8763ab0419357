import { expect, test } from 'vitest';
import { inlayHints } from '../../server/inlay-hints';
import { edited, fixture } from './fixture';

const lines = (from: number, to: number) => ({
  start: { line: from, character: 0 },
  end: { line: to, character: 0 },
});

/** Each hint is written where it belongs, in ‹›. */
function expectHints(text: string, files?: Record<string, string>) {
  const { context, texts } = fixture(text.replace(/‹.*›/g, ''), { files });
  const edits = inlayHints(context, lines(0, 100)).map(({ position, label }) => ({
    range: { start: position, end: position },
    newText: `‹${label as string}›`,
  }));
  expect(edited(texts['main.sbs'], edits)).toBe(text);
}

// The registers are those of the paper's example; in GF(8), α = 2, α³ = 3 and α⁴ = 6.
test('shows known results', () => {
  expectHints(`li r1, 0xb000_0000
li r2, 0x6c00_0000
li r3, 0x2400_0000
gfmul r4, r1, r2‹→ 0x7a80_0000›
gfnormi r5, r4, r3, 4 ; reduced‹→ 0xa800_0000›`);
  expectHints(`.field 11
li r1, left(6)‹→ 0xc000_0000 = α⁴›
rsplat v0, r1‹→ 0xc000 = α⁴ in each lane›
rzero v1`);
  expectHints('.equ K, 188\n.equ N, K + 16‹→ 204›\nli r1, N‹→ 204›\naddi r1, r1, -205‹→ -1›');
});

test('shows nothing that varies', () => {
  expectHints('li r1, 3\n.x: addi r2, r2, 1\nloop r1, .x\nlw r3, [sp-4]');
  expectHints('.macro m n\nli r1, \\n\nli r2, 1 + 1‹→ 2›\n.endm\nm 1\nm 2');
  expectHints('li r1, N\nli r2, N - N‹→ 0›', {
    'a.sbs': '.equ N, 1\n.include "main.sbs"',
    'b.sbs': '.equ N, 2\n.include "main.sbs"',
  });
});

test('keeps to the range', () => {
  const { context } = fixture('li r1, 1+1\nli r1, 2+2\nli r1, 3+3');
  expect(inlayHints(context, lines(1, 1)).map(({ label }) => label)).toEqual(['→ 4']);
});
