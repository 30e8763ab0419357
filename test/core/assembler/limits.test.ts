import { expect, test } from 'vitest';
import { LIMITS } from '../../../core/assembler/limits';
import { EXCESSIVE_SOURCES, filesOfExcess } from '../../support/excessive-sources';
import { assembleText, programOf } from '../../support/programs';
import { sbs, scratchFolder } from '../../support/sbs';

test.each(Object.entries(EXCESSIVE_SOURCES))('%s is refused', (_name, excess) => {
  const { status, stderr } = sbs(['run', 'main.sbs'], {
    cwd: scratchFolder(filesOfExcess(excess)),
  });
  expect(stderr).toContain(excess.refusal);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([1, 2]).toContain(status);
});

test('a multiplication table of GF(256), and 100,000 instructions, are well within the limits', () => {
  const table = '.field dvb\n.data\n.rept 256, a\n.rept 256, b\n.gf gfmul(a, b)\n.endr\n.endr';
  const { data, instructions } = programOf(
    `${table}\n.text\n.rept 100000, i\naddi r1, r1, i % 7\n.endr`,
  );
  expect([data.length, data[2 * 256 + 0x80], instructions.length]).toEqual([65_536, 0x1d, 100_001]);
});

test('the deepest expression in the deepest macro fits the stack', () => {
  const brackets = LIMITS.expressionDepth - 1;
  const { diagnostics } = assembleText(`
        .macro  descend
        .set    depth, depth + 1
        .if     depth < ${LIMITS.expansionDepth}
        descend
        .else
        .set    deep, ${'-('.repeat(brackets / 2)}1${')'.repeat(brackets / 2)} + ${'('.repeat(brackets)}1${')'.repeat(brackets)}
        .endif
        .endm
        .set    depth, 0
        descend`);
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
});
