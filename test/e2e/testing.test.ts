import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { useWorkbench } from './harness';

const SQUARE = `        .field  dvb
main:   li      r1, left(3)
        li      r5, 1200
.again: call    square
        loop    r5, .again
        print   "the last square is {r1:gf}"
        halt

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

        .test   "3 squared is 9 <b>$(bug)"
        li      r1, left(3)
        call    square
        expect  r1, left(9)
        .endtest
`;
const LANES = `check:  expect  v0, v1
        ret

        .test   "lanes agree"
        li      r1, 0xa800_0000
        rset    v0, r1, 3
        rset    v1, r1, 12
        call    check
        .endtest
`;
const COPY = `main:   li      r1, 0x1000
        li      r2, 100
        read    r2, r1, r2
        write   r1, r2
        print   "copied {r2:dec} bytes"
        halt
`;

const RUN_ALL = ['ControlOrMeta+;', 'A'];
const CANCEL = ['ControlOrMeta+;', 'ControlOrMeta+X'];

const code = useWorkbench({
  files: {
    'square.sbs': SQUARE,
    'copy.sbs': COPY,
    'caller.sbs': '.include "lib/work.sbs"\nmain: li r1, 7\n  call work\n  halt\n',
    'lib/work.sbs': 'work: loop r1, work\n  ret\n',
    'lanes.sbs': LANES,
    'broken.sbs': '.test "cannot run"\n  gfmull r1, r2, r3\n.endtest\n',
    'in.bin': 'seven b',
  },
  settings: {
    'debug.openDebug': 'openOnSessionStart',
    'sandblaster.tests.maxSteps': 1e15,
    'testing.automaticallyOpenTestResults': 'neverOpen',
  },
});

const lens = (title: string) => code.editor.locator('.codelens-decoration a', { hasText: title });
const gutter = (icon: string) =>
  code.editor.locator(`.testing-run-glyph.codicon-testing-${icon}-icon`);
const explorerRow = (text: string) => code.row('.test-explorer', text);

/** The counts in the heat strip. */
const strip = () =>
  code.editor
    .locator('.view-line span')
    .evaluateAll((spans) =>
      spans
        .map((span) => getComputedStyle(span, '::before').content)
        .filter((content) => /\d/.test(content)),
    );

it('runs a passing and a failing test, and shows the wrong bits at the line', async () => {
  await code.open('square.sbs');
  await expect.poll(() => gutter('run').count(), { timeout: 60_000 }).toBe(2);
  await lens('Run').waitFor();
  await code.command('Test: Run Tests in Current File');
  await gutter('passed').waitFor();
  await gutter('failed').waitFor();
  await code.command('Testing: Focus on Test Explorer View');
  await explorerRow('dvb-decode.sbs').waitFor();

  await code.editor.locator('.test-error-content-widget').getByText('26 differ').click();
  const peek = code.page.locator('.test-output-peek', { hasText: 'actual' });
  await peek.first().waitFor();
  const text = (await peek.first().innerText()).replaceAll('\u00a0', ' ');
  expect(text).toContain('bits 27 and 26 differ');
  expect(text).toContain('expected  0000_1001_0000');
  expect(text).toContain('actual    0000_0101_0000');
  await code.command('View: Close All Editors');
});

it('names the wrong lanes inside a routine, and the error of a file that does not assemble', async () => {
  await code.open('broken.sbs');
  await gutter('run').waitFor();
  await code.press(...RUN_ALL);
  await code.editor.locator('.test-error-content-widget').getByText("'gfmull'").waitFor();
  await code.open('lanes.sbs');
  await code.editor
    .locator('.test-error-content-widget')
    .getByText('lanes 3 and 12 differ')
    .click();
  await code.page.locator('.test-output-peek .view-line', { hasText: /call\s+check/ }).waitFor();
  await code.command('Testing: Focus on Test Explorer View');
  await explorerRow('dvb-decode.sbs').locator('.codicon-testing-passed-icon').waitFor();
  await code.command('View: Close All Editors');
});

it('debugs a test, and gives its verdict at the end', async () => {
  await code.open('square.sbs');
  await code.command('Test: Clear All Results');
  const line = await code.toggleBreakpoint('gfnormi');
  await code.goTo('expect  r1, left(5)');
  await code.command('Test: Debug Test at Cursor');
  await code.stopped(line);
  await code.row('.debug-call-stack', '3 squared is 5').waitFor();
  await code.press('F5');
  await gutter('passed').waitFor();
  await code.command('Remove All Breakpoints');
});

it('debugs a failing test from its entry to the failed expect', async () => {
  await code.open('square.sbs');
  const line = await code.goTo('expect  r1, left(9)');
  await code.command('Test: Debug Test at Cursor');
  await code.stopped(line - 2);
  await code.press('F5');
  await code.stopped(line);
  await code.press('Shift+F5');
  await gutter('failed').waitFor();
  await code.page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
});

it('shows line and branch coverage', async () => {
  await code.open('square.sbs');
  await code.command('Testing: Focus on Test Explorer View');
  await code.goTo('expect  r1, left(5)');
  await code.command('Test: Run Test at Cursor with Coverage');
  // 5 of 12 lines and 1 of 4 ways of a branch.
  await code.page.locator('.test-coverage-list-item', { hasText: /square.sbs.*37.50%/ }).waitFor();
  await code.goToLine(1);
  await expect
    .poll(() => code.editor.locator('.coverage-deco-gutter.coverage-deco-miss').count())
    .toBeGreaterThanOrEqual(7);
  await code.command('Test: Clear Coverage');
});

it('cancels a test that never ends', async () => {
  fs.writeFileSync(
    path.join(code.folder, 'endless.sbs'),
    '.test "spins"\n.again: j .again\n.endtest\n',
  );
  await code.open('endless.sbs');
  await gutter('run').waitFor();
  await code.command('Test: Run Tests in Current File');
  await code.editor.locator('.testing-run-glyph.codicon-loading').waitFor();
  await code.press(...CANCEL);
  await gutter('skipped').waitFor();
});

it('shows a profile beside the source, until an edit', async () => {
  await code.open('square.sbs');
  await code.goToLine(1);
  await lens('Profile').click();
  await code.row('.panel', /GF operations.*2,400/).waitFor();
  await code.row('.panel', /square.*total 6,000/).waitFor();
  await expect.poll(strip).toHaveLength(11);
  expect((await strip()).filter((cell) => cell.includes('1,200'))).toHaveLength(7);

  await code.command('Sandblaster: Save Profile as .cpuprofile…');
  await code.browseTo('square.cpuprofile');
  await code.webview.getByText('square').first().waitFor();

  await code.open('square.sbs');
  await expect.poll(strip).toHaveLength(11);
  await code.goTo('halt');
  await code.type(' ');
  await expect.poll(strip).toEqual([]);
  await code.command('File: Revert File');
});

it('leads from a routine of the profile to its lines in an included file', async () => {
  await code.open('caller.sbs');
  await code.command('Sandblaster: Profile Program');
  await code.row('.panel', /work.*total 8/).click();
  await code.page.locator('.tab.active', { hasText: 'work.sbs' }).waitFor();
  await expect.poll(strip).toEqual([expect.stringContaining('7'), expect.stringContaining('1')]);
  await code.command('Sandblaster: Clear Profile');
  await code.row('.panel', 'GF operations').waitFor({ state: 'hidden' });
  await expect.poll(strip).toEqual([]);
});

it('runs a program on a chosen input', async () => {
  await code.open('copy.sbs');
  await lens('Choose Input').click();
  await code.browseTo('in.bin');
  await lens('Output: not kept').click();
  await code.browseTo('out.bin');
  await lens('Output: out.bin').waitFor();
  await lens('Run').click();
  await code.terminal.getByText('copied 7 bytes').waitFor();
  await expect
    .poll(() => fs.readFileSync(path.join(code.folder, 'out.bin'), 'utf8'))
    .toBe('seven b');
  await lens('Debug').click();
  await code.stopped(1);
  await code.press('Shift+F5');
});
