import { expect } from 'vitest';
import { diagnose } from '../../core/analysis/diagnose';
import { assemble } from '../../core/assembler/assemble';
import { diskFiles } from '../../host/source-files';
import { applyFix } from '../core/analysis/apply-fix';
import { expectSameAfterEdit } from '../core/analysis/edit';
import { expectConstantsToHold } from '../core/analysis/watch-run';
import { assembleText, runProgram } from '../support/programs';
import type { Random } from '../support/random';
import { CORPUS, mutate } from './mutate';
import { fuzz } from './rounds';

const files = diskFiles();

/** Any of these in any order, with jumps and calls to anywhere. */
const LINES =
  `li R, N; li R, left(N); li R, prime(); li R, table; mov R, R; xor R, R, R; add R, R, R
  addi R, R, N; slli R, R, 24; srli R, R, 7; hasinput R; push R; pop R; lgf R, [r7]+; lb R, [r7+N]
  sgf R, [r7+N]; sw R, [r7]+; sw R, [sp]; rlgf V, [r7]; rsgf V, [r7]; gfmul R, R, R; rsplat V, R
  gfnormi R, R, R, N; gfnormi R, R, r6, 6; rgfmul V, V, V; rgfmac V, V, V, V; rgfnorm V, V, v7, 6
  rxor V, V, V; rzero V; rset V, R, N; rget R, V, N; rgfmulred ac0, V, V; mfac R, ac0
  gfmul r1, R, R|gfnormi r1, r1, r6, 6|gfmul r2, R, R|gfnormi r2, r2, r6, 6|xor R, r1, r2
  rgfmul v1, V, V|rxor V, V, v1; beqz R, L; bnez R, L; bltu R, R, L; loop R, L; j L; call L; call L; ret`.split(
    /;|\n/,
  );

function tangle(random: Random) {
  const length = 4 + random.below(24);
  const fill: Record<string, () => string> = {
    R: () => `r${random.below(4)}`,
    V: () => `v${random.below(3)}`,
    N: () => `${random.below(8)}`,
    L: () => `l${random.below(length)}`,
  };
  const body = Array.from(
    { length },
    (_, n) => `l${n}: ${random.pick(LINES).replaceAll('|', '\n')}`,
  );
  return `.field dvb\n.data\ntable: .byte ${random.bytes(40).join()}\n.text
    main: li r7, table\nli r6, prime()\nrsplat v7, r6\nlgf r0, [r7]\nrlgf v0, [r7]
    ${body.join('\n').replace(/\b[RVNL]\b/g, (hole) => fill[hole]())}
    print "{r0} {v0}"`;
}

fuzz('every constant that the analysis claims is what the machine has', 400, tangle, (text) => {
  expect(expectConstantsToHold(assembleText(text), 300)).toBeGreaterThan(0);
});

fuzz("every fix assembles, and a hint's fix changes no result", 400, tangle, (text) => {
  const resultOf = (source: string) => {
    const { lines, fault } = runProgram(assembleText(source).program, { maxSteps: 1000 });
    return fault ? undefined : lines;
  };
  for (const { severity, fixes } of diagnose([assembleText(text)])) {
    for (const fix of fixes) {
      const mended = applyFix(text, fix);
      expect(assembleText(mended).diagnostics).toEqual([]);
      const result = severity === 'hint' && resultOf(text);
      if (result) expect(resultOf(mended), mended).toEqual(result);
    }
  }
});

fuzz(
  'an edit is judged the same with and without what was known before it',
  400,
  (random) => {
    const before = tangle(random);
    const spots = [...before.matchAll(/\b[rv]?\d\b|left|prime\(\)|main|dvb|$/gm)];
    const { index, 0: old } = random.pick(spots);
    const typed = random.pick([' ; why', '\n', '', 'aes', '0x1d000000', old.replace(/\d/, '1')]);
    return [before, before.slice(0, index) + typed + before.slice(index + old.length)];
  },
  ([before, after]) => expectSameAfterEdit(before, after),
);

fuzz(
  'findings never throw on a damaged file, and lie inside their lines',
  300,
  (random) => {
    const { file, text } = random.pick(CORPUS);
    return { file, text: mutate(random, text) };
  },
  ({ file, text }) => {
    const assembly = assemble(text, { path: file, files });
    for (const { span, notes, fixes } of diagnose([assembly])) {
      const others = [...notes, ...fixes.flatMap(({ edits }) => edits)].map((part) => part.span);
      for (const { file, line, start, end } of [span, ...others]) {
        const { length } = assembly.files.get(file)!.lines[line] ?? '';
        expect(0 <= start && start <= end && end <= length).toBe(true);
      }
    }
  },
);
