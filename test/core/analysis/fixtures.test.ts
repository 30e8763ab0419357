// Each file in fixtures/ holds cases that start at a line `; === title`, after lines that all share.
//
//   ;! CODE            this line has the finding; `;! CODE: words` also checks its message
//   ;^                 a finding's note points to this line
//   ;> title           a quick fix that is offered
//
// A case with no warning is a correct program, and must run to its end. So must a case after any of
// its fixes, and its `expect` lines hold the right values: 57·83 = c1 and 57·13 = fe from FIPS 197,
// and the paper's 101100·011011 = 101010.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { diagnose } from '../../../core/analysis/diagnose';
import { RULES } from '../../../core/analysis/rules';
import { ROOT } from '../../support/paths';
import { assembleText, runText } from '../../support/programs';
import { applyFix } from './apply-fix';

const FOLDER = path.join(ROOT, 'test/core/analysis/fixtures');

function casesOf(name: string) {
  const [shared, ...cases] = `\n${fs.readFileSync(path.join(FOLDER, name), 'utf8')}`.split(
    /^(?=; === )/m,
  );
  return cases.map((text) => ({ title: text.slice(6, text.indexOf('\n')), text: shared + text }));
}

function marks(text: string, pattern: RegExp) {
  return text
    .split('\n')
    .flatMap((line, index) => [...line.matchAll(pattern)].map((match) => ({ index, match })));
}

const findingsOf = (text: string) => diagnose([assembleText(text)]);
const faultOf = (text: string) => runText(text, { maxSteps: 100_000 }).fault?.message;

/** A slip that shows in several places may need each of them mended. */
function mendTheRest(text: string, code: string, rounds = 8): string {
  const fix = findingsOf(text).find((finding) => finding.code === code)?.fixes[0];
  return fix && rounds > 0 ? mendTheRest(applyFix(text, fix), code, rounds - 1) : text;
}

function check(text: string) {
  const findings = findingsOf(text);
  const expected = marks(text, /;! ([\w-]+)(?:: ([^;]*[^; ]))?/g);
  expect(findings.map(({ span, code, message }) => ({ line: span.line, code, message }))).toEqual(
    expected.map(({ index, match: [, code, words = ''] }) => ({
      line: index,
      code,
      message: expect.stringContaining(words),
    })),
  );
  expect(findings.flatMap(({ notes }) => notes.map(({ span }) => span.line))).toEqual(
    expect.arrayContaining(marks(text, /;\^/g).map(({ index }) => index)),
  );
  expect(findings.flatMap(({ fixes }) => fixes.map(({ title }) => title))).toEqual(
    marks(text, /^;> (.*)/g).map(({ match }) => match[1]),
  );

  if (findings.every(({ severity }) => severity === 'hint')) expect(faultOf(text)).toBeUndefined();
  for (const { code, severity, fixes } of findings) {
    if (severity === 'warning' && fixes.length > 0)
      expect(faultOf(text)).toMatch(/^(lane \d+: |byte \d+: )?expected/);
    for (const fix of fixes) {
      const mended = mendTheRest(applyFix(text, fix), code);
      const left = findingsOf(mended).filter(
        (other) => other.severity !== 'hint' || other.code === code,
      );
      expect(left, mended).toEqual([]);
      expect(faultOf(mended), mended).toBeUndefined();
    }
  }
}

describe.each(fs.readdirSync(FOLDER))('%s', (name) => {
  test.each(casesOf(name))('$title', ({ text }) => check(text));
});

test.each(Object.keys(RULES))('%s has cases that fire, and near misses', (code) => {
  const fires = casesOf(`${code}.sbs`).map(({ text }) => text.includes(`;! ${code}`));
  expect(new Set(fires)).toEqual(new Set([true, false]));
});
