import type { Command } from 'commander';

export function registerDap(sbs: Command): void {
  sbs
    .command('dap')
    .description('start the debug adapter on the standard streams, for any editor')
    .action(async () => {
      const { startDebugAdapter } = await import('../../debugger/main');
      startDebugAdapter();
    });
}
