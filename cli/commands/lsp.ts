import { Option, type Command } from 'commander';

export function registerLsp(sbs: Command): void {
  sbs
    .command('lsp')
    .description('start the language server, on the standard input and output')
    .option('--stdio', 'the default, for editors that pass it')
    .addOption(new Option('--clientProcessId <pid>', 'end with this process').hideHelp())
    .action(async () => (await import('../../server/main')).serve());
}
