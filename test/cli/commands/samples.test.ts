import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { SAMPLES } from '../../support/paths';
import { sbs, scratchFolder } from '../../support/sbs';

const list = (folder: string) => fs.readdirSync(folder, { recursive: true }).sort();

test('copies every sample into a new folder, where they run', () => {
  const folder = path.join(scratchFolder(), 'new/ländliche samples');
  expect(sbs(['samples', folder]).status).toBe(0);
  expect(list(folder)).toEqual(list(SAMPLES));
  expect(sbs(['run', 'dvb-decode.sbs'], { cwd: folder }).status).toBe(0);
});

test('keeps a file that is already there, and says so', () => {
  const folder = scratchFolder({ 'dvb-decode.sbs': '; mine' });
  expect(sbs(['samples', folder]).stdout).toContain('kept 1 file already there');
  expect(fs.readFileSync(path.join(folder, 'dvb-decode.sbs'), 'utf8')).toBe('; mine');
  expect(list(folder)).toEqual(list(SAMPLES));
});

test('does not write through a link that leads nowhere', () => {
  const folder = scratchFolder();
  fs.symlinkSync('elsewhere', path.join(folder, 'dvb-decode.sbs'));
  expect(sbs(['samples', folder]).status).toBe(0);
  expect(list(folder)).not.toContain('elsewhere');
});

test('refuses a file in place of the folder', () => {
  const { status, stderr } = sbs(['samples', 'notes'], { cwd: scratchFolder({ notes: 'text' }) });
  expect(status).toBe(2);
  expect(stderr).toMatch(/^sbs: error: cannot write .*notes/);
});
