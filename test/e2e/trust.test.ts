import { expect, test } from 'vitest';
import { descendantsOf } from '../support/processes';
import { useWorkbench } from './harness';

const code = useWorkbench({
  untrusted: true,
  files: {
    '../outside.sbs': '        .equ    OUTSIDE, 1\n',
    'inside.sbs': '        .equ    INSIDE, 2\n',
    'program.sbs': `        .include "inside.sbs"
        .include "../outside.sbs"
main:   li      r1, INSIDE
        print   "ran with {r1:dec}"
`,
  },
});

test('in Restricted Mode editing works, and includes stay inside the workspace', async () => {
  await code.page.locator('.statusbar', { hasText: 'Restricted Mode' }).waitFor();
  await code.open('program.sbs');
  await code.hover('"../outside.sbs"', 'outside the workspace');
  expect(await code.squiggles().count()).toBe(1);
  await code.hover('INSIDE', '2');
});

test.each(['Run', 'Debug', 'Profile'])('%s is refused, with the reason', async (verb) => {
  await code.command('Notifications: Clear All Notifications');
  await code.notification('trusted folder').waitFor({ state: 'detached' });
  await code.command(`Sandblaster: ${verb} Program`);
  await code.notification('needs a trusted folder').waitFor();
  const ours = descendantsOf(code.pid).flatMap(({ command }) => command.match(/cli\.js \w+/) ?? []);
  expect(ours).toEqual(['cli.js lsp']);
});

test('once the folder is trusted, the include is read and the program runs', async () => {
  await code.command('Workspaces: Manage Workspace Trust');
  await code.page
    .getByRole('button', { name: /^Trust\b/ })
    .first()
    .click();
  await code.page.locator('.statusbar', { hasNotText: 'Restricted Mode' }).waitFor();

  await code.open('program.sbs');
  await expect.poll(() => code.squiggles().count()).toBe(0);
  await code.command('Sandblaster: Run Program');
  await expect.poll(() => code.terminal.innerText()).toMatch(/ran\swith\s2/);
});
