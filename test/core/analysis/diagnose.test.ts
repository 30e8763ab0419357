import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { analyze } from '../../../core/analysis/analysis';
import { diagnose } from '../../../core/analysis/diagnose';
import { LEVELS, readSeverities, RULES } from '../../../core/analysis/rules';
import { silencingFix } from '../../../core/analysis/silence';
import { assemble } from '../../../core/assembler/assemble';
import { ERROR_CODES } from '../../../core/assembler/codes';
import { REGISTERS } from '../../../core/isa/registers';
import { ROOT } from '../../support/paths';
import { assembleText, memoryFiles } from '../../support/programs';
import { applyFix } from './apply-fix';
import { HARD_PROGRAMS } from './hard-programs';

const read = (file: string) => fs.readFileSync(path.join(ROOT, file), 'utf8');
const findingsOf = (text: string, files = {}) => diagnose([assembleText(text, { files })]);
const SLIP = '.field aes\nmain: li r1, 2\ngfmul r2, r1, r1';

describe('severities', () => {
  test('change a finding, or switch it off', () => {
    const assembly = assembleText(SLIP);
    const under = (level: string) =>
      diagnose([assembly], readSeverities({ 'right-aligned': level })).map(
        ({ severity }) => severity,
      );
    expect(['error', 'info', 'off', 'loud'].map(under)).toEqual([
      ['error'],
      ['info'],
      [],
      ['warning'],
    ]);
  });

  test("leave the assembler's errors alone, and survive any setting", () => {
    for (const settings of [{ syntax: 'off', toString: 'off' }, null, 'off', [1]]) {
      expect(readSeverities(settings)).toEqual({});
    }
  });

  test('package.json has a setting for each rule, and no other', () => {
    const sections = [JSON.parse(read('package.json')).contributes.configuration].flat();
    const settings = sections
      .flatMap(({ properties }) => Object.entries(properties))
      .filter(([name]) => name.startsWith('sandblaster.severity.'));
    expect(settings).toMatchObject(
      Object.entries(RULES).map(([code, { severity, summary }]) => [
        `sandblaster.severity.${code}`,
        { enum: LEVELS, default: severity, markdownDescription: summary },
      ]),
    );
  });
});

test('docs/diagnostics.md has a heading for every code, and no other', () => {
  const faultType = /type FaultCode =[^;]+/.exec(read('core/isa/fault.ts'))![0];
  const faults = [...faultType.matchAll(/'([\w-]+)'/g)].map(([, code]) => code);
  const headings = [...read('docs/diagnostics.md').matchAll(/^### (.+)/gm)].map(([, code]) => code);
  expect(headings.sort()).toEqual(
    [...Object.keys(RULES), ...Object.keys(ERROR_CODES), ...faults].sort(),
  );
});

describe('the silencing fix', () => {
  test.each(['', ' ; a comment', ' // sbs-ignore stray-bits', ' /* runs on\n*/'])(
    'works on a line that ends in "%s"',
    (end) => {
      const assembly = assembleText(SLIP + end);
      const fix = silencingFix(diagnose([assembly])[0], assembly.files.get('main.sbs')!)!;
      expect(findingsOf(applyFix(SLIP + end, fix))).toEqual([]);
    },
  );

  test('is not offered for an error', () => {
    const assembly = assembleText('li r1');
    expect(silencingFix(diagnose([assembly])[0], assembly.files.get('main.sbs')!)).toBeUndefined();
  });
});

describe('the text of a fix', () => {
  const mend = (text: string) => applyFix(text, findingsOf(text)[0].fixes[0]);
  const START = '.field aes\n.reg poly, r3\nli poly, prime()\nlgf r1, [sp-1]\n';

  test.each([
    ['        gfmul   r2, r1, r1 ; square', '        gfnormi r2, r2, poly, normj()'],
    ['\tgfmul\tr2, r1, r1', '\tgfnormi\tr2, r2, poly, normj()'],
    ['gfmul r2, r1, r1', 'gfnormi r2, r2, poly, normj()'],
  ])('follows the style and the names of "%s"', (line, added) => {
    expect(mend(`${START}${line}\nsgf r2, [sp-1]`)).toBe(
      `${START}${line}\n${added}\nsgf r2, [sp-1]`,
    );
  });

  test('leaves no empty line', () => {
    const start = 'rlgf v0, [sp-16]\nrzero v2\n';
    expect(mend(`${start}rgfmul v1, v0, v0\nrxor v2, v2, v1`)).toBe(
      `${start}rgfmac v2, v0, v0, v2`,
    );
  });
});

test('unreachable lines are one faded finding', () => {
  expect(findingsOf('main: halt\nnop\n\n; a comment\nnop')).toMatchObject([
    { faded: true, span: { line: 1 }, through: { line: 4 } },
  ]);
});

describe('an included library', () => {
  const files = {
    'lib.sbs': '.equ SPARE, 1\nspare: ret\nsquare: gfmul r1, r1, r1\nret\nnop',
    'a.sbs': '.include "lib.sbs"\nmain: li r1, 2\ncall square',
    'b.sbs': '.include "lib.sbs"\nmain: li r1, 3\ncall square',
  };

  test('has each finding once, and none for what a program leaves unused', () => {
    const programs = (['a.sbs', 'b.sbs'] as const).map((file) =>
      assemble(files[file], { path: file, files: memoryFiles(files) }),
    );
    expect(diagnose(programs).map(({ code, span }) => [code, span.file, span.line])).toEqual([
      ['right-aligned', 'lib.sbs', 2],
      ['unreachable-code', 'lib.sbs', 4],
    ]);
  });
});

describe('bounds', { timeout: 60_000 }, () => {
  test('one code has at most 100 findings, and the last says so', () => {
    const findings = findingsOf('main: nop\n' + 'mov r1, r2\n'.repeat(500));
    expect(findings).toHaveLength(100);
    expect(findings[99].message).toContain('the rest are left out');
  });

  test.each(Object.keys(HARD_PROGRAMS))('%s: it ends, and invents no warning', (name) => {
    const findings = findingsOf(HARD_PROGRAMS[name](4000));
    expect(findings.some(({ severity }) => severity !== 'hint')).toBe(name.includes('slip'));
  });

  test('with too many calls to follow, kept registers stay known and slips are still found', () => {
    const text = HARD_PROGRAMS['calls that double at each level'](200);
    const assembly = assembleText(
      text.replace('halt', 'gfmul r2, r1, r1\ngfnormi r2, r2, r3, 7\nhalt'),
    );
    const halt = assembly.program.instructions.findIndex(
      ({ definition }) => definition.mnemonic === 'halt',
    );
    expect(analyze(assembly).before(halt, REGISTERS[3]).value).toBe(0x1d00_0000);
    expect(diagnose([assembly]).map(({ code }) => code)).toEqual(['wrong-j']);
  });
});
