import type { Command } from 'commander';
import { addRunFlags, execute, type RunFlags } from '../execution';
import { loadProgram } from '../program';

export function registerRun(sbs: Command): void {
  addRunFlags(sbs.command('run').description('run a program')).action(
    (file: string, flags: RunFlags) => {
      process.exitCode = execute(loadProgram(file, flags), flags).status;
    },
  );
}
