// Programs that assemble, and whose paths, calls or findings are far too many to follow one by one.
const lines = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n)).join('\n');

const START = '.field dvb\nmain: hasinput r0\nli r3, prime()\nlgf r1, [sp-1]\n';
const MULTIPLY = 'gfmul r1, r1, r1\ngfnormi r1, r1, r3, 6\n';

/** Each takes the rough number of lines. */
export const HARD_PROGRAMS: Record<string, (size: number) => string> = {
  'calls that double at each level': (size) =>
    `${START}call f0\nhalt\n${lines(size / 5, (n) => `f${n}: ${MULTIPLY}call f${n + 1}\ncall f${n + 1}\nret`)}\nf${size / 5}: ret`,
  'nested loops': (size) =>
    `${START}${lines(size / 2, (n) => `l${n}: li r2, ${n + 2}`)}\n${MULTIPLY}${lines(size / 2, (n) => `loop r2, l${size / 2 - 1 - n}`)}`,
  'branches to anywhere': (size) =>
    START +
    lines(
      size / 2,
      (n) => `l${n}: li r${4 + (n % 11)}, ${n}\nbeqz r0, l${(n * 7919 + 13) % (size / 2)}`,
    ),
  'many calls of a long routine': (size) =>
    `${START}${lines(size / 2, () => 'call long')}\nhalt\nlong: ${MULTIPLY.repeat(size / 4)}ret`,
  'many calls of a routine with many returns': (size) =>
    `${START}${lines(size / 2, () => 'call long')}\nhalt\nlong: ${lines(size / 4, (n) => `beqz r0, .l${n}\nret\n.l${n}:`)}\nret`,
  'routines that all call each other': (size) =>
    `${START}call f0\nhalt\n${lines(size / 5, (n) => `f${n}: beqz r0, .out\ncall f${(n * 31 + 7) % (size / 5)}\ncall f${(n + 1) % (size / 5)}\n.out: ${MULTIPLY}ret`)}`,
  'many tests of one long routine': (size) =>
    `${START}long: ${MULTIPLY.repeat(size / 4)}ret\n${lines(size / 8, (n) => `.test "${n}"\nli r1, left(1)\ncall long\n.endtest`)}`,
  'a deep stack, and many branches': (size) =>
    START + lines(size / 4, (n) => `push r1\nbeqz r0, l${n}\naddi r1, r1, 1\nl${n}:`),
  'a slip on every line': (size) =>
    START +
    lines(
      size / 4,
      () => 'gfmul r1, r1, r1\nxor r2, r1, r9\ngfnormi r2, r2, r1, 7\nsgf r1, [sp-1]',
    ),
  'one slip, repeated': (size) =>
    `${START}.rept ${size / 2}\ngfmul r1, r1, r1\ngfnormi r1, r1, r3, 7\n.endr`,
  'savings on every line': (size) =>
    `${START}rsplat v0, r1\nrzero v2\n${lines(size / 6, () => `${MULTIPLY}gfmul r2, r0, r0\ngfnormi r2, r2, r3, 6\nrgfmul v1, v0, v0\nrxor v2, v2, v1`)}`,
  'nothing used': (size) => `main: halt\n${lines(size, (n) => `l${n}: ret`)}`,
};
