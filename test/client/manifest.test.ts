import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { contributes } from '../../package.json';
import { ROOT } from '../support/paths';
import { runText } from '../support/programs';
import { sbs, scratchFolder } from '../support/sbs';

const MISTAKE = fs.readFileSync(path.join(ROOT, 'media/walkthrough/mistake.sbs'), 'utf8');

test('the problem matcher reads from `sbs check` what its JSON says, and skips the notes', () => {
  const cwd = scratchFolder({
    'a folder (1)/names.sbs': 'gfmull r1, r2, r3\nlb r1, [r2+5000]\ntwice: nop\ntwice: nop',
    'colons.sbs': '.assert 0, "x.sbs:1:2: error: no [such-code]"',
    'mistake.sbs': MISTAKE,
  });
  const { regexp, ...group } = contributes.problemMatchers[0].pattern;
  const { stderr } = sbs(['check', '.'], { cwd });
  const matched = [...stderr.matchAll(new RegExp(regexp, 'gm'))].map((match) => ({
    file: match[group.file],
    line: Number(match[group.line]),
    column: Number(match[group.column]),
    severity: match[group.severity],
    code: match[group.code],
    message: match[group.message],
  }));

  expect(stderr).toContain(': note: ');
  expect(matched.map(({ severity }) => severity)).toEqual(
    expect.arrayContaining(['error', 'warning']),
  );
  expect(matched).toEqual(JSON.parse(sbs(['check', '--json', '.'], { cwd }).stdout));
});

test('every setting has a description', () => {
  const settings = [contributes.configuration]
    .flat()
    .flatMap(({ properties }) => Object.entries<object>(properties));
  const bare = settings.filter(([, s]) => !('description' in s || 'markdownDescription' in s));
  expect(settings.length).toBeGreaterThan(0);
  expect(bare).toEqual([]);
});

test("the walkthrough's mistake prints what its comment says", () => {
  expect(runText(MISTAKE).lines).toEqual(['110 times 011 is 010']);
  expect(runText(MISTAKE.replace('r3, 2', 'r3, normj()')).lines).toEqual(['110 times 011 is 001']);
});
