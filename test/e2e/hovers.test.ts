import type { Locator } from 'playwright-core';
import { expect, test } from 'vitest';
import { useWorkbench } from './harness';

const MARKUP = '<img src=x> **bold** [link](https://example.invalid) $(bug)';

const code = useWorkbench({
  settings: { 'editor.codeLens': false },
  files: {
    'marked.sbs': `; ${MARKUP}\nroutine: ret\nmain:   call    routine\n`,
    'slips.sbs': [
      '        .field  dvb',
      '        li      r1, 0x53',
      '        li      r2, left(0xca)',
      '        gfmul   r3, r1, r2',
      '        gfnormi r4, r3,',
    ].join('\n'),
  },
});

/** What a screen reader is told of the picture, once the browser has drawn it whole in the hover. */
async function pictureIn(hover: Locator) {
  const image = hover.locator('img').first();
  await expect
    .poll(() => image.evaluate((img: HTMLImageElement) => img.naturalWidth))
    .toBeGreaterThan(200);
  return image.getAttribute('alt');
}

async function fitsUnscrolled(hover: Locator) {
  const [outer, inner] = [
    await hover.boundingBox(),
    await hover.locator('img').first().boundingBox(),
  ];
  return (
    inner!.x + inner!.width <= outer!.x + outer!.width &&
    inner!.y + inner!.height <= outer!.y + outer!.height
  );
}

test("shows the paper's multiplication and division, whole, stage by stage", async () => {
  await code.open('gf-multiply.sbs');
  const multiply = await code.hover('gfmul   rc', 'published');
  expect(await pictureIn(multiply)).toMatch(/10110000 element.*stage 8.*0111101010000000/);
  await expect.poll(() => fitsUnscrolled(multiply)).toBe(true);

  const remainder = await code.hover('gfnormi rt', 'Remainder');
  expect(await pictureIn(remainder)).toMatch(/x⁶\+x³\+1.*stage 8.*1010100000000000 element/);
  await expect.poll(() => fitsUnscrolled(remainder)).toBe(true);
});

test('shows a field, a number and a register', async () => {
  const field = await code.hover('.field  x^6', 'degree 6');
  expect(await field.innerText()).toMatch(/0x2400_0000[^]*J = 4/);
  const number = await code.hover('0b101100', 'x⁵+x³+x²');
  expect(await pictureIn(number)).toContain('00101100');
  const register = await code.hover('rc, rp, normj', 'unreduced product');
  expect(await register.innerText()).toContain('reduces to 0x2a');
});

test('shows lanes, a macro and a label in the decoder', async () => {
  await code.open('dvb-decode.sbs');
  const lanes = await code.hover('rgfmac  ', 'Multiply and add');
  expect(await pictureIn(lanes)).toContain('unreduced product 15 bits');
  await code.hover('invert  denominator', /expands to.*lgf/s);
  await code.hover('forney:', /code at instruction.*Forney's formula/s);
});

test('shows stray bits, and works on a half-typed line', async () => {
  await code.open('slips.sbs');
  const stray = await code.hover('gfmul', 'published');
  expect(await pictureIn(stray)).toContain('stray bits set');
  expect(await pictureIn(await code.hover('gfnormi', 'Remainder'))).toContain('divisor 8 bits');
});

test('keeps markup in a comment as text', async () => {
  await code.open('marked.sbs');
  const hover = await code.hover('routine:', 'code at instruction');
  expect(await hover.innerText()).toContain(MARKUP);
  expect(await hover.locator('.hover-contents').locator('img, a, .codicon').count()).toBe(0);
});

test('draws in the colours of each theme', async () => {
  await code.open('gf-multiply.sbs');
  const drawings = new Set<string | null>();
  for (const theme of ['light', 'high-contrast', 'high-contrast-light', 'dark'] as const) {
    await code.setTheme(theme);
    const hover = await code.hover('gfnormi rt', 'Remainder');
    await pictureIn(hover);
    drawings.add(await hover.locator('img').getAttribute('src'));
  }
  expect(drawings.size).toBe(4);
});
