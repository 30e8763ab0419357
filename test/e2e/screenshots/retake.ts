// `npm run screenshots`: each "test" here stages one picture of the manual, and saves it.
import fs from 'node:fs';
import path from 'node:path';
import type { Locator } from 'playwright-core';
import UPNG from 'upng-js';
import { beforeEach, test } from 'vitest';
import { ROOT } from '../../support/paths';
import { useWorkbench } from '../harness';

const SQUARE = `        .field  dvb
square: beqz    r1, .zero
        li      r3, prime()
        gfmul   r1, r1, r1
        gfnormi r1, r1, r3, normj()
        ret
.zero:  ret

        .test   "3 squared is 5"
        li      r1, left(3)
        call    square
        expect  r1, left(5)
        .endtest

        .test   "3 squared is 9"
        li      r1, left(3)
        call    square
        expect  r1, left(9)
        .endtest
`;

const SLIPS = `        .field  dvb
main:   li      r1, 0x53
        li      r2, left(0xca)
        li      r3, prime()
        gfmul   r4, r1, r2
        gfnormi r4, r4, r3, 5
        print   "{r4:gf}"
`;

const code = useWorkbench({
  scale: 2,
  files: { 'square.sbs': SQUARE, 'slips.sbs': SLIPS },
  settings: {
    'breadcrumbs.enabled': false,
    'debug.inlineValues': 'off',
    'debug.internalConsoleOptions': 'neverOpen',
    'debug.toolBarLocation': 'docked',
    'editor.inlayHints.enabled': 'off',
    'editor.renderLineHighlight': 'none',
    'editor.hideCursorInOverviewRuler': true,
    'editor.overviewRulerBorder': false,
    'editor.occurrencesHighlight': 'off',
    'editor.scrollBeyondLastLine': false,
    'editor.scrollbar.horizontal': 'hidden',
    'testing.automaticallyOpenTestResults': 'neverOpen',
    'workbench.activityBar.location': 'hidden',
  },
});

const part = (selector: string) => code.page.locator(selector);
const line = (text: string) => code.editor.locator('.view-line', { hasText: text }).first();

/** Saves the smallest rectangle that holds all of `parts`. */
async function save(name: string, ...parts: Locator[]) {
  // Colours and decorations arrive after the text, and nothing says when they are all there.
  await code.page.waitForTimeout(2000);
  const boxes = await Promise.all(parts.map(async (each) => (await each.boundingBox())!));
  const x = Math.min(...boxes.map((box) => box.x));
  const y = Math.min(...boxes.map((box) => box.y));
  const width = Math.max(...boxes.map((box) => box.x + box.width)) - x;
  const height = Math.max(...boxes.map((box) => box.y + box.height)) - y;
  const picture = UPNG.decode(await code.page.screenshot({ clip: { x, y, width, height } }));
  // With a palette it looks the same, at under half the size.
  const png = UPNG.encode(UPNG.toRGBA8(picture), picture.width, picture.height, 256);
  fs.writeFileSync(path.join(ROOT, 'docs/images', `${name}.png`), Buffer.from(png));
}

async function stage(file: string, width: number, height: number) {
  await code.page.setViewportSize({ width, height });
  await code.open(file);
}

async function dragEdge(of: Locator, edge: 'right' | 'top', by: number) {
  const { x, y, width, height } = (await of.boundingBox())!;
  const [fromX, fromY] = edge === 'right' ? [x + width, y + height / 2] : [x + width / 2, y];
  await code.page.mouse.move(fromX, fromY);
  await code.page.mouse.down();
  await code.page.mouse.move(
    fromX + (edge === 'right' ? by : 0),
    fromY + (edge === 'top' ? by : 0),
  );
  await code.page.mouse.up();
  await code.page.mouse.move(0, 0);
}

async function closePanel() {
  await code.command('View: Toggle Panel Visibility');
  await part('.part.panel').waitFor({ state: 'hidden' });
}

beforeEach(async () => {
  await code.press('Escape');
  await code.command('View: Close All Editors');
});

test('hover', async () => {
  await stage('gf-multiply.sbs', 1120, 1000);
  const hover = await code.hover('gfmul   rc', 'published');
  await hover.locator('img').waitFor();
  await save('hover', hover, line('gfnormi rt').locator('> span'));
});

test('quick-fix', async () => {
  await stage('slips.sbs', 1160, 510);
  await code.command('View: Focus Problems');
  await code.row('.markers-panel', 'J = 5').waitFor();
  await dragEdge(part('.part.panel'), 'top', 140);
  await code.open('slips.sbs');
  await code.goTo(/5$/m);
  await code.offerFix('normj');
  await save('quick-fix', part('.part.editor'), part('.part.panel'));
  await code.press('Escape');
  await closePanel();
});

test('tests', async () => {
  await stage('square.sbs', 1060, 540);
  await code.editor.locator('.testing-run-glyph').first().waitFor();
  await code.command('Testing: Focus on Test Explorer View');
  await code.open('square.sbs');
  await code.command('Test: Run All Tests with Coverage');
  await part('.test-coverage-list-item').first().waitFor();
  await code.editor.locator('.coverage-deco-miss').first().waitFor();
  await code.editor.locator('.test-error-content-widget').waitFor();
  await code.command('Test: Toggle Inline Coverage');
  await save('tests', part('.part.sidebar'), part('.part.editor'));
  await code.command('Test: Clear Coverage');
  await code.command('Test: Clear All Results');
});

test('profile', async () => {
  await stage('dvb-decode.sbs', 1240, 800);
  await code.command('Sandblaster: Profile Program');
  await code.row('.panel', 'GF operations').waitFor();
  await dragEdge(part('.part.panel'), 'top', -200);
  await code.goTo('rsplat  scale, discrepancy');
  await save('profile', part('.part.editor'), part('.part.panel'));
  await closePanel();
  await code.command('Sandblaster: Clear Profile');
});

test('debugger and inspector', async () => {
  const button = (icon: string) => part(`.sidebar .title-actions .codicon-${icon}`);
  const showing = (text: RegExp) => code.webview.locator('h1', { hasText: text }).waitFor();
  await stage('dvb-decode.sbs', 1640, 790);
  await code.toggleBreakpoint('loop    found');
  await code.press('F5');
  await button('circuit-board').click();
  await showing(/^loop/);
  for (const mnemonic of [/^sgf/, /^xor/, /^gfnormi/]) {
    await button('debug-step-back').click();
    await showing(mnemonic);
  }
  for (const pane of ['Watch', 'Call Stack', 'Breakpoints']) {
    await part('.sidebar .pane-header h3').filter({ hasText: pane }).click();
  }
  await code.expand('.debug-variables', 'SIMD registers');
  await dragEdge(part('.part.sidebar'), 'right', 190);
  await save('debugger', part('.part.sidebar'), part('.part.editor'));

  const lanes = (await code.webview.locator('#lanes').boundingBox())!;
  await code.page.setViewportSize({ width: 1640, height: Math.ceil(lanes.y + lanes.height) + 30 });
  await save('inspector', part('iframe.webview.ready'));
});
