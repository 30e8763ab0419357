import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { SBS } from '../support/paths';
import { scratchFolder } from '../support/sbs';

const node = (...args: string[]) => execFileSync(process.execPath, args).toString();

test('the Node that built the code cache accepts it', () => {
  const cwd = scratchFolder({
    'probe.js': `console.log(require(${JSON.stringify(SBS)}).script.cachedDataRejected);`,
  });
  expect(node(path.join(cwd, 'probe.js'), '--version')).toBe(`${version}\nfalse\n`);
});

test.each([
  ['missing', {}],
  ['not of this V8', { 'commands.cache': 'something else' }],
])('sbs starts with a code cache that is %s', (_, cache) => {
  const built = (name: string) => fs.readFileSync(path.join(path.dirname(SBS), name));
  const cwd = scratchFolder({
    'cli.js': built('cli.js'),
    'commands.js': built('commands.js'),
    ...cache,
  });
  expect(node(path.join(cwd, 'cli.js'), '--version')).toBe(`${version}\n`);
});
