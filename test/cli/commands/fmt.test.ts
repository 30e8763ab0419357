import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { sbs, scratchFolder } from '../../support/sbs';

const UNTIDY = 'nop ; é\r\nhalt';
const TIDY = `        nop${' '.repeat(29)}; é\r\n        halt`;

const read = (cwd: string, name: string) => fs.readFileSync(path.join(cwd, name));

test('--check lists untidy files and changes none; without it they are formatted', () => {
  const cwd = scratchFolder({ 'a.sbs': TIDY, 'lib/B.SBS': UNTIDY, 'c.txt': UNTIDY });
  const name = path.join('lib', 'B.SBS');
  expect(sbs(['fmt', '--check', '.'], { cwd })).toMatchObject({
    status: 1,
    stdout: `${name}: not formatted\n`,
  });
  expect(read(cwd, name).toString()).toBe(UNTIDY);
  expect(sbs(['fmt', '.'], { cwd })).toMatchObject({ status: 0, stdout: `${name}: formatted\n` });
  expect([name, 'c.txt'].map((file) => read(cwd, file).toString())).toEqual([TIDY, UNTIDY]);
  expect(sbs(['fmt', '--check', '.'], { cwd })).toMatchObject({ status: 0, stdout: '' });
});

test.each([
  ['UTF-8 with a mark', (text: string) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['Windows-1252', (text: string) => Buffer.from(text.replace('é', 'é\x80\x81'), 'latin1')],
])('keeps %s', (_, encode) => {
  const cwd = scratchFolder({ 'a.sbs': encode(UNTIDY) });
  sbs(['fmt', 'a.sbs'], { cwd });
  expect(read(cwd, 'a.sbs')).toEqual(encode(TIDY));
});

test.skipIf(process.platform === 'win32')(
  'replaces the file in one step, keeping its mode and a link to it',
  () => {
    const cwd = scratchFolder({ 'a.sbs': UNTIDY });
    const file = path.join(cwd, 'a.sbs');
    fs.chmodSync(file, 0o751);
    fs.symlinkSync('a.sbs', path.join(cwd, 'link.sbs'));
    const before = fs.statSync(file);
    sbs(['fmt', 'link.sbs'], { cwd });
    expect(read(cwd, 'a.sbs').toString()).toBe(TIDY);
    expect(fs.statSync(file).mode).toBe(before.mode);
    expect(fs.statSync(file).ino).not.toBe(before.ino);
    expect(fs.readdirSync(cwd)).toEqual(['a.sbs', 'link.sbs']);
  },
);

test.each([
  ['a binary file', Buffer.from('nop\0'), 1, 'a.sbs:1:1: error: this file has NUL bytes'],
  [
    'bytes that it could not write back',
    Buffer.from('\xef\xbb\xbfnop ; \xe9', 'latin1'),
    2,
    'would be lost',
  ],
])('refuses %s, and goes on to the next file', (_, bytes, status, reason) => {
  const cwd = scratchFolder({ 'a.sbs': bytes, 'b.sbs': UNTIDY });
  expect(sbs(['fmt', '.'], { cwd })).toMatchObject({
    status,
    stderr: expect.stringContaining(reason),
  });
  expect(read(cwd, 'a.sbs')).toEqual(bytes);
  expect(read(cwd, 'b.sbs').toString()).toBe(TIDY);
});

test('a missing file is wrong usage', () => {
  expect(sbs(['fmt', 'gone.sbs'], { cwd: scratchFolder() })).toMatchObject({
    status: 2,
    stderr: 'sbs: error: cannot read gone.sbs: no such file or folder\n',
  });
});
