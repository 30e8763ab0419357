import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { hover } from '../../../server/hover';
import { PALETTES } from '../../../server/hover/palettes';
import { tokensOf } from '../../../server/positions';
import { SAMPLES } from '../../support/paths';
import { seededRandom } from '../../support/random';
import { fixture } from '../fixture';
import { hoverAt, imagesIn } from './support';

const WITH_IMAGES = { client: { svgHovers: true } };
const MULTIPLY = '.field dvb\nli r1, left(0xca)\n$0gfmul r2, r1, r1';
/** VS Code cuts Markdown off here. */
const MAX_MARKDOWN = 100_000;

test('a client gets images, a fenced drawing or plain text, as it can show', () => {
  expect(imagesIn(hoverAt(MULTIPLY, WITH_IMAGES))).toHaveLength(1);
  expect(hoverAt(MULTIPLY)).toMatch(/```text\n[^]*stage 8[^]*```/);
  const plain = hoverAt(MULTIPLY, { client: { markdown: false, svgHovers: true } });
  expect(plain).toMatch(/^gfmul rc, ra, rb {2}published[^]*stage 8/);
  expect(plain).not.toMatch(/`|\*\*|data:/);
});

test('the image has the digits of the text form', () => {
  const [svg] = imagesIn(hoverAt(MULTIPLY, WITH_IMAGES));
  const digitsOfRows = svg
    .split('<g ')
    .map((row) => [...row.matchAll(/>([01])<\/text>/g)].map(([, digit]) => digit).join(''));
  expect(digitsOfRows[1]).toBe('11001010');
  // Squaring spreads a polynomial's bits out.
  expect(digitsOfRows.at(-1)).toBe('1010000010001000');
});

/** WCAG 2's contrast ratio. */
function contrast(...colours: [string, string]) {
  const [darker, lighter] = colours
    .map((colour) =>
      [0.2126, 0.7152, 0.0722].reduce((sum, weight, index) => {
        const part = parseInt(colour.slice(1 + 2 * index, 3 + 2 * index), 16) / 255;
        return sum + weight * (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4);
      }, 0.05),
    )
    .sort((a, b) => a - b);
  return lighter / darker;
}

// The hover's background in each of VS Code's default themes, and WCAG's level AA or AAA.
test.each([
  ['dark', '#202020', 4.5],
  ['light', '#f8f8f8', 4.5],
  ['high-contrast', '#0c141f', 7],
  ['high-contrast-light', '#ffffff', 7],
] as const)('the %s palette is legible on %s', (theme, background, least) => {
  const { text, muted, stray, inverse, kinds } = PALETTES[theme];
  const fills = [stray, ...Object.values(kinds)];
  for (const colour of [text, muted, ...fills])
    expect(contrast(colour, background)).toBeGreaterThan(least);
  for (const fill of fills) expect(contrast(inverse, fill)).toBeGreaterThan(least);
  expect(imagesIn(hoverAt(MULTIPLY, { client: { svgHovers: true, theme } }))[0]).toContain(
    kinds.element,
  );
});

test('markup in a comment, an operand or a macro stays text', () => {
  expect(hoverAt('; <b>![a](b) `c`\n;     # d\n$0a: ret')).toContain(
    '\\<b\\>\\!\\[a\\]\\(b\\) \\`c\\`  \n\u00a0\u00a0\u00a0\u00a0\\# d',
  );
  const markdown = hoverAt('$0gfmul "</text>&](x)", r1, r2', WITH_IMAGES)!;
  expect(imagesIn(markdown)[0]).toContain('&#34;&#60;/text&#62;&#38;](x)&#34;');
  expect(markdown).not.toContain('](x)');
  expect(hoverAt('.macro $0m\n/*\n```\n*/\n.endm')).toMatch(/````sbs\n[^]*\n````$/);
  expect(hoverAt("li r1, $0'`'")).toContain("`` '`' ``");
});

test('long comments and expansions are cut short', () => {
  const comment = `; ${'<'.repeat(1000)}\n`.repeat(500);
  const text = hoverAt(`${comment}.macro m\n.rept 1000\nnop\n.endr\n.endm\n$0m`)!;
  expect(text).toContain('; and 976 more');
  expect(text.length).toBeLessThan(MAX_MARKDOWN);
});

test('every token of a sample answers in a size that VS Code shows, also with lines cut off', () => {
  const random = seededRandom(4);
  const whole = fs.readFileSync(path.join(SAMPLES, 'gf-multiply.sbs'), 'utf8');
  const cut = () =>
    whole.replace(/.+/g, (line) =>
      random.below(3) ? line : line.slice(0, random.below(line.length)),
    );
  for (const text of [whole, cut(), cut(), cut()]) {
    const { context } = fixture(text, WITH_IMAGES);
    const answers = context.file.statements
      .flatMap(tokensOf)
      .flatMap(({ line, start }) => hover(context, { line, character: start }) ?? []);
    expect(answers.length).toBeGreaterThan(50);
    for (const answer of answers) {
      const json = JSON.stringify(answer.contents);
      expect(json.length).toBeLessThan(MAX_MARKDOWN);
      expect(json.replace(/base64,[^)]*/g, '') + imagesIn(json).join()).not.toMatch(
        /undefined|NaN/,
      );
    }
  }
});
