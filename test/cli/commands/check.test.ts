import path from 'node:path';
import { expect, test } from 'vitest';
import { SAMPLES } from '../../support/paths';
import { sbs, scratchFolder } from '../../support/sbs';

const SLIP = `.field dvb
main: li r1, left(3)
li r3, prime()
gfmul r2, r1, r1
gfnormi r2, r2, r3, 7
`;

const PROJECT = {
  'a.sbs': '.equ J, 7\n.field dvb\n.include "lib/square.sbs"\nmain: li r1, 0\ncall square',
  'b.sbs': '.equ J, 7\n.field aes\n.include "lib/square.sbs"\nmain: oops r1\ncall square',
  'lib/square.sbs': 'square: li r3, prime()\ngfmul r1, r1, r1\ngfnormi r1, r1, r3, J\nret',
};

function check(cwd: string, ...args: string[]) {
  const { status, stdout } = sbs(['check', '--json', ...args], { cwd });
  const found = JSON.parse(stdout) as { file: string; line: number; code: string }[];
  return {
    status,
    found: found.map(({ file, line, code }) => `${path.basename(file)}:${line} ${code}`),
  };
}

test('a warning goes to stderr with its note, and the status is 0', () => {
  const { status, stdout, stderr } = sbs(['check', 'a.sbs'], {
    cwd: scratchFolder({ 'a.sbs': SLIP }),
  });
  expect([status, stdout]).toEqual([0, '']);
  expect(stderr).toMatch(
    /^a\.sbs:5:21: warning: J should be 6 .* \[wrong-j\]\n {2}a\.sbs:4:1: note: .*\n$/,
  );
});

test('--json has the six fields, counted from 1', () => {
  const { stdout } = sbs(['check', '--json', 'a.sbs'], { cwd: scratchFolder({ 'a.sbs': SLIP }) });
  expect(JSON.parse(stdout)).toEqual([
    {
      file: 'a.sbs',
      line: 5,
      column: 21,
      severity: 'warning',
      code: 'wrong-j',
      message: expect.any(String),
    },
  ]);
});

test('--severity can make a finding fail the check, or drop it', () => {
  const cwd = scratchFolder({ 'a.sbs': SLIP });
  expect(check(cwd, 'a.sbs', '--severity', 'wrong-j=error').status).toBe(1);
  expect(check(cwd, 'a.sbs', '--severity', 'wrong-j=off')).toEqual({ status: 0, found: [] });
});

test.each([
  ['wrong-j', 'CODE=LEVEL'],
  ['wrong-j=loud', 'error, warning, info, hint, off'],
  ['syntax=off', 'CODE is one of wrong-j'],
])('--severity %s is wrong usage', (flag, advice) => {
  const { status, stderr } = sbs(['check', 'a.sbs', '--severity', flag]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(advice)]);
});

test('a folder gives each finding once', () => {
  expect(check(scratchFolder(PROJECT), '.')).toEqual({
    status: 1,
    found: ['square.sbs:3 wrong-j', 'b.sbs:4 unknown-instruction'],
  });
});

test('a library alone is judged in its includers, and gets none of their findings', () => {
  const folder = scratchFolder(PROJECT);
  const expected = { status: 0, found: ['square.sbs:3 wrong-j'] };
  expect(check(folder, 'lib/square.sbs')).toEqual(expected);
  expect(check(path.join(SAMPLES, 'lib'), path.join(folder, 'lib/square.sbs'))).toEqual(expected);
});

test('a file whose include is switched off stands alone', () => {
  const cwd = scratchFolder({ 'a.sbs': '.if 0\n.include "b.sbs"\n.endif', 'b.sbs': 'li r1, N' });
  expect(check(cwd, 'b.sbs').found).toEqual(['b.sbs:1 undefined-symbol']);
});

test('-D reaches the analysis', () => {
  const cwd = scratchFolder({ 'a.sbs': `.param J, 6\n${SLIP.replace('r3, 7', 'r3, J')}` });
  expect(check(cwd, 'a.sbs').found).toEqual([]);
  expect(check(cwd, 'a.sbs', '-D', 'J=5').found).toEqual(['a.sbs:6 wrong-j']);
});

test('a file that cannot be read is status 2', () => {
  expect(sbs(['check', 'missing.sbs'], { cwd: scratchFolder() }).status).toBe(2);
});

test('the samples and their library are clean', () => {
  expect(check(SAMPLES, '.')).toEqual({ status: 0, found: [] });
});
