import { afterEach, expect, it } from 'vitest';
import { useWorkbench } from './harness';

const FAULTY = `main:   li      r1, 0xa800_0000
        print   "<b>r1</b> is [{r1:gf}](command:x)"
        expect  r1, 0xa900_0000
`;

const code = useWorkbench({ files: { 'faulty.sbs': FAULTY } });
const variable = (text: string | RegExp) => code.row('.debug-variables', text);
const inlineValue = (text: string | RegExp) =>
  code.editor.locator('.debug-inline-value', { hasText: text }).first();

async function startDebugging(line?: number) {
  await code.press('F5');
  await code.stopped(line);
}

afterEach(async () => {
  await code.press('Shift+F5');
  await code.page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
});

async function chooseFromMenu(item: string) {
  const entry = code.page.locator('.monaco-menu .action-item', { hasText: item });
  // A menu ignores a click that comes right after it has opened.
  await code.retry(async (timeout) => {
    await entry.click({ timeout });
    await entry.waitFor({ state: 'hidden', timeout });
  });
}

it('shows the bits of a decode, and walks back to what wrote them', async () => {
  await code.open('dvb-decode.sbs');
  const remainder = await code.goTo(/gfnormi error.*\n.*xor/);
  const store = await code.toggleBreakpoint('sgf     symbol');
  await startDebugging(store);
  await variable(/r3 \(error\).*[01]{8}\s+0x\w\w00_0000/).waitFor();
  await variable(/r1 \(bytes\).*packet/).waitFor();
  await inlineValue(/error.=.[01]{8}.α/).waitFor();
  await code.screenshot('debug-registers');

  await variable('r3 (error)').click({ button: 'right' });
  await chooseFromMenu('Who Wrote This?');
  await code.stopped(remainder);
  await variable(/r3 \(error\).*[01]{15}\s/).waitFor();
  await code.page.locator('.debug-toolbar .codicon-debug-step-back').click();
  await code.stopped(remainder - 1);

  await variable('r5 (divisor)').click({ button: 'right' });
  await chooseFromMenu('Choose Value Format');
  await code.pick(/^Polynomial/);
  await variable(/r5 \(divisor\)\W+x⁸\+x⁴\+x³\+x²\+1$/).waitFor();

  await variable('r1 (bytes)').click({ button: 'right' });
  await chooseFromMenu('Break on Value Change');
  await code.row('.debug-breakpoints', 'r1').waitFor();

  await code.expand('.debug-variables', 'Scalar registers', false);
  await code.expand('.debug-variables', 'SIMD registers');
  await code.expand('.debug-variables', 'v1 (locator)');
  await variable(/\[0\].*00000001/).waitFor();
  await code.screenshot('debug-lanes');

  await code.row('.debug-call-stack', 'forney').click({ button: 'right' });
  await chooseFromMenu('Open Disassembly View');
  await code.row('.disassembly-view', /gfmul\s+r3, r3, r4/).waitFor();
  await code.press('F10');
  await code.stopped(remainder);
  await code.page.locator('.debug-toolbar .codicon-debug-reverse-continue').click();
  await code.page.locator('.pane-header', { hasText: 'Paused on a write to r1' }).waitFor();
  await code.command('Remove All Breakpoints');
});

it('stops on a fault, and keeps markup as text', async () => {
  await code.open('faulty.sbs');
  await startDebugging(3);
  await code.page.locator('.exception-widget', { hasText: 'expected 0xa900_0000' }).waitFor();
  await code.row('.repl', '<b>r1</b> is [10101000](command:x)').waitFor();
});

it('debugs a buffer that was never saved, and restarts with its new text', async () => {
  await code.command('File: New Untitled Text File');
  await code.command('Change Language Mode');
  await code.answer('Sandblaster');
  await code.page.locator('.statusbar', { hasText: 'Sandblaster Assembly' }).waitFor();
  await code.page.keyboard.insertText('li r1, 41\nhalt');
  await code.press('F9');
  await code.press('F5');
  await code.row('.debug-call-stack', 'Untitled-1').waitFor();
  await inlineValue(/r1.=.41/).waitFor();

  await code.goToLine(1, 10);
  await code.page.keyboard.insertText('7');
  await code.press('ControlOrMeta+Shift+F5');
  await inlineValue(/r1.=.417/).waitFor();
  expect(await code.page.locator('.tab', { hasText: 'Untitled-1' }).count()).toBe(1);
});
