import { expect, test } from 'vitest';
import { descendantsOf, survivorsOf } from '../support/processes';
import { useWorkbench } from './harness';

const code = useWorkbench({
  files: { 'typo.sbs': 'main:   gfmull  r1, r2, r3\n', 'endless.sbs': 'main:   j       main\n' },
});

const processes = (command: string) =>
  descendantsOf(code.pid).filter((process) => process.command.includes(command));

/** Leaves a language server, a run, a profile and a debug session going, and returns them. */
async function startEverything() {
  await code.open('endless.sbs');
  for (const [title, command] of Object.entries({ Run: 'run', Profile: 'profile', Debug: 'dap' })) {
    await code.command(`Sandblaster: ${title} Program`);
    await expect.poll(() => processes(`cli.js ${command}`)).toHaveLength(1);
  }
  await code.stopped(1);
  await code.press('F5');
  expect(processes('cli.js lsp')).toHaveLength(1);
  return processes('cli.js');
}

test('a language server that crashes is restarted, and knows the open file', async () => {
  await code.open('typo.sbs');
  await code.squiggles().waitFor();
  const [crashed] = processes('cli.js lsp');
  process.kill(crashed.pid, 'SIGKILL');
  await expect
    .poll(() => processes('cli.js lsp').filter(({ pid }) => pid !== crashed.pid))
    .toHaveLength(1);

  await code.goToLine(2);
  await code.type('li r1, 010 ');
  await expect.poll(() => code.squiggles().count()).toBe(2);
  await code.command('File: Revert File');
});

test('the restart command replaces the server', async () => {
  const old = processes('cli.js lsp');
  await code.command('Sandblaster: Restart Language Server');
  await expect.poll(() => survivorsOf(old)).toEqual([]);
  await code.hover('gfmull', 'gfmul');
  expect(processes('cli.js lsp')).toHaveLength(1);
});

test('no process outlives an editor that is killed', async () => {
  const started = await startEverything();
  for (const owner of new Set(started.map(({ parent }) => parent))) process.kill(owner, 'SIGKILL');
  await expect.poll(() => survivorsOf(started)).toEqual([]);
});
