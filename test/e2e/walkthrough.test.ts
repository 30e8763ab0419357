// A new user's first five minutes.
import fs from 'node:fs';
import path from 'node:path';
import type { Locator } from 'playwright-core';
import { expect, test } from 'vitest';
import { useWorkbench } from './harness';

const code = useWorkbench({
  settings: { 'workbench.welcomePage.walkthroughs.openOnInstall': true },
  files: { 'unopened.sbs': 'main:   gfmull  r1, r2, r3\n', 'mine/crc16.sbs': '; mine' },
});

async function takeStep(title: string, button: string) {
  const step = code.page.locator('.getting-started-step', { hasText: title });
  await step.locator('.step-title').click();
  await step.locator('.monaco-button', { hasText: button }).click();
}

const widthOf = (picture: Locator) => picture.evaluate((img: HTMLImageElement) => img.naturalWidth);
const terminalText = async () => (await code.terminal.innerText()).replace(/\s+/g, ' ');

test('the walkthrough greets a new user, and runs one multiply', async () => {
  await code.webview.getByText('One multiply is two instructions').waitFor();
  await takeStep('Multiply two field elements', 'Run gf-multiply.sbs');
  await expect.poll(terminalText).toContain('= 1');
});

test('it shows the hover of gfnormi', async () => {
  await takeStep('See the bits', 'Show the Hover');
  await code.editor.locator('.monaco-hover img').first().waitFor();
  await expect
    .poll(() => widthOf(code.page.locator('.getting-started-media img')))
    .toBeGreaterThan(0);
});

test('its mistake is caught, and computes the right value after the quick fix', async () => {
  await takeStep('Catch a mistake', 'Open a Program');
  await code.squiggles('warning').waitFor();
  await code.quickFix(/normj/);
  await expect.poll(() => code.squiggles('warning').count()).toBe(0);

  await code.page.locator('.editor-group-container.active .editor-actions .codicon-play').click();
  await expect.poll(terminalText).toContain('110 times 011 is 001');
});

test('it stops in a decode, beside the inspector', async () => {
  await takeStep('Step through a decode', 'Debug dvb-decode.sbs');
  await code.stopped();
  await code.row('.debug-call-stack', 'decode_packet').waitFor();
  await code.webview.locator('h1', { hasText: 'beqz damaged' }).waitFor();
  await code.press('F5');
  await code.row('.repl', 'corrected them all').waitFor();
});

test('the check task finds the problem of a file that is not open', async () => {
  await code.command('Tasks: Run Build Task');
  await code.pick('sandblaster: check');
  await expect.poll(terminalText).toContain('unopened.sbs:1:9: error');
  await code.command('View: Focus Problems');
  await code.row('.markers-panel', 'gfmull').waitFor();
});

test('the samples are copied to a folder, and a file that is there is kept', async () => {
  await code.command('Sandblaster: Copy Samples to a Folder…');
  await code.browseTo('mine/');
  await code.notification('kept 1 file already there').waitFor();
  const read = (file: string) => fs.readFileSync(path.join(code.folder, file), 'utf8');
  expect(read('mine/crc16.sbs')).toBe('; mine');
  expect(read('mine/lib/dvb.sbs')).toBe(read('lib/dvb.sbs'));
});

test("the extension's page shows the README's picture, with no network", async () => {
  await code.command('View: Close All Editors');
  await code.command('Extensions: Show Enabled Extensions');
  await code.row('.extensions-list', 'Sandblaster GF').locator('.name').click();
  await expect.poll(() => widthOf(code.webview.locator('img').first())).toBeGreaterThan(0);
});
