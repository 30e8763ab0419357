import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { GRAMMAR } from '../../syntaxes/grammar';

test('the grammar file is current (if not: npm run grammar)', async () => {
  const json = `${JSON.stringify(GRAMMAR, null, 2)}\n`;
  await expect(json).toMatchFileSnapshot('../../syntaxes/sbs.tmLanguage.json');
});

test.each(['statements', 'operands'])('TextMate scopes the %s as marked', (name) => {
  const tester = 'node_modules/vscode-tmgrammar-test/dist/unit.js';
  const { status, stdout } = spawnSync(process.execPath, [tester, `test/syntaxes/${name}.sbs`]);
  expect(status, stdout.toString()).toBe(0);
});
