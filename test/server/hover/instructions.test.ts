import { expect, test } from 'vitest';
import { INSTRUCTIONS } from '../../../core/isa/instruction-set';
import { hoverAt, linesAt } from './support';

/** The operands of the paper's example in GF(2^6). */
const PAPER = `.field x^6+x^3+1
li r1, left(0b101100)
li r2, left(0b011011)
li r3, prime()
`;

const stagesOf = (lines: string[]) => lines.filter((line) => line.startsWith('stage'));

test.each(INSTRUCTIONS.map((each) => [each.mnemonic, each] as const))(
  '%s with no operands yet has its manual, its origin and a row for each register',
  (mnemonic, { summary, manual = '', origin, forms }) => {
    const text = hoverAt(`$0${mnemonic.toUpperCase()}`)!;
    expect(text).toContain(summary);
    expect(text).toContain(manual);
    expect(text).toContain(origin === 'ours' ? 'ours, not published' : 'published Sandblaster 2.0');
    for (const operand of forms[0].operands.filter((each) => 'access' in each)) {
      expect(text).toMatch(new RegExp(`^ *${operand.name}  .*\\?`, 'm'));
    }
  },
);

test("a multiply shows the paper's operands and product, with powers of x over the used bits", () => {
  const lines = linesAt(`${PAPER}$0gfmul r4, r1, r2`);
  expect(lines).toContain('ra · read x⁵ x⁴ x³ x² x¹ x⁰ element');
  expect(lines).toContainEqual(
    expect.stringMatching(/^r1 1 0 1 1 0 0 · · \(ignored\) 0xb000_0000/),
  );
  expect(lines).toContainEqual(
    expect.stringMatching(/^r4 0 1 1 1 1 0 1 0 1 0 0 · · · · · \(zeroed\) 0x7a80_0000/),
  );
  expect(stagesOf(lines)).toHaveLength(8);
});

test("a remainder takes J+1 stages, and ends on the paper's 101010", () => {
  const lines = linesAt(`${PAPER}gfmul r4, r1, r2\n$0gfnormi r5, r4, r3, 4`);
  expect(lines).toContainEqual(expect.stringMatching(/^r3 \(1\) 0 0 1 0 0 1 ·.* x⁶\+x³\+1$/));
  expect(stagesOf(lines).map((line) => line.endsWith('pass on'))).toEqual(
    [0, 0, 0, 0, 0, 1, 1, 1].map(Boolean),
  );
  expect(lines).toContainEqual(expect.stringMatching(/^r5 1 0 1 0 1 0 ·.* 0xa800_0000/));
  expect(lines.join()).not.toContain('**J');
});

test('a padded product has a leading zero, and needs one step more', () => {
  const lines = linesAt(`.product padded\n${PAPER}$0gfmul r4, r1, r2`);
  expect(lines).toContainEqual(
    expect.stringMatching(/^r4 · 0 1 1 1 1 0 1 0 1 0 0 ·.* 0x3d40_0000/),
  );
  expect(lines.join()).toContain('6 division steps: J = 5');
});

test.each([
  [2, '2 steps short'],
  [5, '1 step too far: the result is multiplied by x.'],
])('J = %i is told of ahead of the picture', (j, warning) => {
  const text = hoverAt(`${PAPER}gfmul r4, r1, r2\n$0gfnormi r5, r4, r3, ${j}`)!;
  expect(text.split('```')[0]).toContain(warning);
});

test('a remainder in two parts ends as an element', () => {
  const parts = `${PAPER}gfmul r4, r1, r2\ngfnormi r4, r4, r3, 1\n$0gfnormi r5, r4, r3, 2`;
  expect(hoverAt(parts)).toMatch(/element\n +r5 .* 0xa800_0000/);
  expect(hoverAt(parts)).not.toContain('**J');
});

test('a CRC uses all 16 bits, whatever the field', () => {
  const text = hoverAt('.field dvb\nli r2, 0x1021_0000\nlw r1, [sp-4]\n$0gfnormi r1, r1, r2, 7')!;
  expect(text).toContain('not that of GF(2^8)');
  expect(text).not.toMatch(/x⁷|\*\*J/);
});

test('unknown operands still show what J does', () => {
  expect(linesAt('.field dvb\n$0rgfnorm v0, , v7, normj()')).toContain(
    'J = 6 1 2 3 4 5 6 7 7 steps',
  );
});

test('a right-aligned constant shows as stray bits', () => {
  expect(hoverAt('.field dvb\nli r1, 0x53\n$0gfmul r2, r1, r1')).toMatch(
    /stray bits set\n.*·!·!··!!/,
  );
});

test('lanes that differ are listed, and the stages are those of a lane with something in it', () => {
  const lines = linesAt(`${PAPER}rzero v0\nrset v0, r1, 2\nrsplat v1, r2\n$0rgfmul v2, v0, v1`);
  expect(lines).toContainEqual(
    expect.stringMatching(/^v2 0 1 1 1 1 0 1 0 1 0 0 .*\(lane 2 of 16\)/),
  );
  expect(lines).toContainEqual(expect.stringMatching(/^v2 0000 0000 7a80( 0000){13}$/));
});

test.each([
  ['$0rget r1, v0, 3', 'lane 3 only'],
  ['li r2, 0x15\n$0rset v0, r1, r2', 'lane 5 only'],
  ['lw r2, [sp-4]\n$0rget r1, v0, r2', 'one lane only'],
  ['$0lgf r1, [r2]', /byte 0 +1 byte[^]*\(zeroed\)/],
  ['$0rst v1, [r2]', '32 bytes'],
  ['$0addi r1, r1, -3', /\(sign-extended\) +1111 11111101/],
])('%j shows %s', (source, expected) => {
  expect(hoverAt(source)).toMatch(expected);
});

test('a line of a macro shows the values that all its expansions share', () => {
  const macro = `${PAPER}.macro times a\n$0gfmul r4, \\a, r2\n.endm\n`;
  expect(hoverAt(`${macro}times r1\ntimes r1`)).toContain('0x7a80_0000');
  const differing = linesAt(`${macro}times r1\ntimes r2`);
  expect(differing).toContain('\\a ? ? ? ? ? ? · · (ignored) 6 bits');
  expect(differing).toContainEqual(expect.stringMatching(/^r2 0 1 1 0 1 1/));
  expect(linesAt(macro)).toContain('\\a ? ? ? ? ? ? · · (ignored) 6 bits');
});

test('an included file is shown in the field of the program that includes it', () => {
  const files = { 'lib.sbs': '$0gfmul r4, r1, r2' };
  expect(hoverAt(`${PAPER}.include "lib.sbs"`, { files })).toContain('0x7a80_0000');
});
