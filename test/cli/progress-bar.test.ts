import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { SBS } from '../support/paths';
import { scratchFolder } from '../support/sbs';

/** Each quarter of the input takes more than a slice. */
const PROGRAM = `
        .data
block:  .space  1000
        .text
next:   li      r1, block
        li      r2, 1000
        read    r0, r1, r2
        beqz    r0, done
        li      r3, 5_000_000
wait:   loop    r3, wait
        j       next
done:   print   "finished"`;

/** Gives the run a clock that goes on by `tick` milliseconds at each look, and terminals. */
function stderrOf(terminals: string[], tick: number, ...flags: string[]) {
  const setup = `
    let now = 0;
    Date.now = () => (now += ${tick});
    for (const name of ${JSON.stringify(terminals)}) {
      Object.assign(process[name], { isTTY: true, columns: 80 });
    }`;
  const cwd = scratchFolder({
    'a.sbs': PROGRAM,
    'in.bin': new Uint8Array(4000),
    'setup.js': setup,
  });
  const args = ['--require', './setup.js', SBS, 'run', 'a.sbs', '--input', 'in.bin', ...flags];
  const env = { ...process.env, TERM: 'xterm' };
  return spawnSync(process.execPath, args, { cwd, env }).stderr.toString();
}

test('a long run over a file shows how far it is and how fast, and clears that to print', () => {
  const stderr = stderrOf(['stderr', 'stdout'], 1000, '--output', 'out.bin');
  expect(stderr).toMatch(/█+░+ 25% {2}1\.0 kB of 4\.0 kB {2}1\.0 kB\/s {2}3 s left/);
  expect(stderr).toContain('75%');
  const afterLastClear = stderr.split('\x1b[2K').at(-1);
  expect(afterLastClear).toBe('finished\n');
});

test.each([
  ['a short run', ['stderr'], 1],
  ['a stderr that is no terminal', [], 1000],
  ['output to the terminal', ['stderr', 'stdout'], 1000],
])('there is no bar for %s', (_, terminals, tick) => {
  expect(stderrOf(terminals, tick)).toBe('finished\n');
});
