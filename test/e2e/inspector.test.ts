import { expect, test } from 'vitest';
import { useWorkbench } from './harness';

const MARKED_FILE = '<i>marked.sbs';

const code = useWorkbench({
  files: { [MARKED_FILE]: 'main: print "<b>bold</b>"\n' },
  settings: { 'debug.internalConsoleOptions': 'neverOpen', 'debug.toolBarLocation': 'docked' },
});

const inspector = (selector: string) => code.webview.locator(selector);
const showing = (selector: string, text: string | RegExp) =>
  inspector(selector).filter({ hasText: text }).waitFor();
const toolbar = (icon: string) => code.page.locator(`.sidebar .title-actions .codicon-${icon}`);

test('leads from a corrected byte back to the GF instruction that made the correction', async () => {
  await code.open('dvb-decode.sbs');
  const store = await code.goTo('sgf     symbol');
  await code.toggleBreakpoint('loop    found');
  await code.press('F5');
  await toolbar('circuit-board').click();

  await showing('h1', /^loop/);

  // From one round of the loop to the next, one byte of the packet is corrected.
  await toolbar('debug-continue').click();
  await showing('button.change', 'packet: 1 changed');
  const corrected = inspector('.byte .changed');
  const byte = parseInt(await corrected.innerText(), 16);
  await corrected.click();
  await showing('#memory .detail', 'was 0x');
  const received = parseInt(
    /was 0x(\w+)/.exec(await inspector('#memory .detail').innerText())![1],
    16,
  );

  await inspector('#memory').getByRole('button', { name: 'Who wrote this?' }).click();
  await showing('header', `dvb-decode.sbs:${store} `);
  expect(await inspector('h1').innerText()).toMatch(/^sgf/);
  await toolbar('debug-step-back').click();
  await showing('h1', /^xor/);
  await toolbar('debug-step-back').click();
  await showing('.trace:not(.faded)', 'gfnormi error, error, divisor, 6');
  expect(await inspector('.stage').count()).toBe(8);
  const remainder = await inspector('.stage').last().locator('.strip').textContent();
  expect(parseInt(remainder!, 2) >> 8).toBe(byte ^ received);
});

test('works by keyboard', async () => {
  await inspector('#lane-0').click();
  await code.press('ArrowDown', 'ArrowRight', 'ArrowRight');
  await showing('#lanes .detail', /v1\[2\] locator.*x/s);
  await code.press('Tab', 'Tab', 'Tab', 'ArrowDown', 'ArrowDown', 'ArrowDown');
  await showing('#registers .detail', 'r3 error');
  await code.press('w');
  await showing('.trace:not(.faded)', 'gfmul error, error, denominator');
});

test("takes each theme's colours, and fits a narrow column", async () => {
  const inks = new Set<string>();
  await inspector('#datapath summary').scrollIntoViewIfNeeded();
  for (const theme of ['high-contrast', 'light'] as const) {
    await code.page.locator('.statusbar').click({ position: { x: 500, y: 5 } });
    await code.setTheme(theme);
    await inspector(`body.vscode-${theme}`).waitFor();
    inks.add(await inspector('body').evaluate((body) => getComputedStyle(body).color));
  }
  expect(inks.size).toBe(2);

  await code.page.setViewportSize({ width: 920, height: 1600 });
  const page = inspector('html');
  await expect.poll(() => page.evaluate(({ clientWidth }) => clientWidth)).toBeLessThan(320);
  expect(await page.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
  await code.page.setViewportSize({ width: 1400, height: 900 });
});

test('follows the next session, and keeps markup as text', async () => {
  await toolbar('debug-stop').click();
  await showing('.empty', 'press F5');
  // The file must open beside the inspector, although that has the focus.
  await inspector('.empty').click();
  await code.open(MARKED_FILE);
  await code.toggleBreakpoint('print');
  await code.press('F5');
  await showing('header', `print "<b>bold</b>"${MARKED_FILE}:1`);
  expect(await inspector('header').locator('b, i').count()).toBe(0);
  const policy = await inspector('meta[http-equiv="Content-Security-Policy"]').getAttribute(
    'content',
  );
  expect(policy).toMatch(/^default-src 'none'/);
  expect(policy).not.toContain('unsafe');
});

test('comes back when the window reloads', async () => {
  await toolbar('debug-stop').click();
  await showing('.empty', 'press F5');
  await code.page.locator('.statusbar').click({ position: { x: 500, y: 5 } });
  const reloaded = code.page.waitForEvent('load');
  await code.command('Developer: Reload Window');
  await reloaded;
  await showing('.empty', 'press F5');
});
