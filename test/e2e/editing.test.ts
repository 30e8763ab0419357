import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { useWorkbench } from './harness';

const MULTIPLY = `        .field  x^6+x^3+1
        .reg    product, r4
main:   li      r1, left(0b101100)
        li      r2, left(0b011011)
        li      r3, prime()
        gfmul   product, r1, r2
        gfnormi r5, product, r3, 5      ; the paper's K-1
        halt
`;

const code = useWorkbench({
  files: {
    'multiply.sbs': MULTIPLY,
    'caller.sbs': '        .include "parts/square.sbs"\nmain:   call    square\n        halt\n',
    'parts/square.sbs': 'square: li      r1, 3\n        mul     r1, r1, r1\n        ret\n',
    'new.sbs': '',
    'octal.sbs': '        li      r1, 010\n',
    'untidy.sbs': 'main: li r1,7 ; seven\n',
  },
  settings: { 'files.refactoring.autoSave': true },
});

const line = (text: string | RegExp) => code.editor.locator('.view-line', { hasText: text });

test('a quick fix mends a wrong J, and the inlay hints show the right product', async () => {
  await code.open('multiply.sbs');
  await line(/gfmul.*→\s0x7a80_0000/).waitFor();
  await code.squiggles('warning').waitFor();
  await code.goTo('gfnormi');
  await code.quickFix('Change J to normj()');
  await code.squiggles('warning').waitFor({ state: 'detached' });
  await line(/gfnormi.*→\s0xa800_0000/).waitFor();
});

test('completion and signature help follow the operand', async () => {
  await code.goTo('        halt');
  await code.press('ControlOrMeta+Shift+Enter');
  await code.type('gfmul r6, ');
  await code.editor
    .locator('.parameter-hints-widget .parameter.active', { hasText: 'ra' })
    .waitFor();
  // VS Code keeps a list that arrives after its word has ended, so the next word waits for the hint.
  await code.type('pro');
  await code.row('.suggest-widget', 'product').waitFor();
  await expect.poll(() => code.page.locator('.suggest-widget .monaco-list-row').count()).toBe(1);
  await code.press('Tab');
  await line(/gfmul\sr6,\sproduct/).waitFor();
  await code.press('Escape', 'Escape');
});

test('a template fills an empty file, and an idiom adds its lines', async () => {
  await code.open('new.sbs');
  await code.command('Snippets: Fill File with Snippet');
  await code.pick('Stream program');
  await line(/^\s{8}\.equ\s+BLOCK/).waitFor();
  await code.press('Escape', 'ControlOrMeta+End', 'Enter');
  await code.type('horn');
  await code.row('.suggest-widget', 'horner').click();
  await line(/^\s{8}rxor\s+v0,\sv0,\sv3/).waitFor();
});

test('a rename reaches into an included file that is not open', async () => {
  await code.open('caller.sbs');
  await code.goTo(/square\n/);
  const input = code.page.locator('.rename-box input');
  await code.retry(async (timeout) => {
    await code.press('F2');
    await input.waitFor({ timeout });
  });
  await input.fill('times_itself');
  await code.press('Enter');
  await line(/call\s+times_itself/).waitFor();
  const included = () => fs.readFileSync(path.join(code.folder, 'parts/square.sbs'), 'utf8');
  await expect.poll(included, { timeout: 30_000 }).toMatch(/^times_itself:/);
});

test('Format Document lays out columns', async () => {
  await code.open('untidy.sbs');
  await code.command('Format Document');
  await line(/^main:\s{3}li\s{6}r1,\s7\s{19};\sseven/).waitFor();
});

test("a diagnostic's code opens its page of the manual", async () => {
  await code.open('octal.sbs');
  await code.command('Problems: Focus on Problems View');
  await code.page.locator('.markers-panel a', { hasText: 'bad-number' }).click();
  await code.webview.locator('#bad-number').waitFor();
});
