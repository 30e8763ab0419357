import { Command, CommanderError } from 'commander';
import { ClosedPipe } from '../host/output';
import { description, version } from '../package.json';
import { registerCheck } from './commands/check';
import { registerCorrupt } from './commands/corrupt';
import { registerDap } from './commands/dap';
import { registerFields } from './commands/fields';
import { registerFmt } from './commands/fmt';
import { registerGf } from './commands/gf';
import { registerLsp } from './commands/lsp';
import { registerProfile } from './commands/profile';
import { registerRun } from './commands/run';
import { registerSamples } from './commands/samples';
import { registerTable } from './commands/table';
import { registerTest } from './commands/test';
import { registerVectors } from './commands/vectors';
import { CommandError, ExitStatus, ReportedFailure } from './status';
import { printError, printText } from './terminal';

function report(error: unknown): typeof process.exitCode {
  if (error instanceof ClosedPipe) return process.exitCode;
  if (error instanceof ReportedFailure) return error.status;
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : ExitStatus.usage;
  printError(`sbs: error: ${error instanceof Error ? error.message : String(error)}`);
  return error instanceof CommandError ? error.status : ExitStatus.usage;
}

const sbs = new Command('sbs')
  .description(description)
  .version(version)
  .exitOverride()
  .configureOutput({ writeOut: printText });

registerRun(sbs);
registerCheck(sbs);
registerFmt(sbs);
registerTest(sbs);
registerProfile(sbs);

registerGf(sbs);
registerTable(sbs);
registerFields(sbs);
registerVectors(sbs);
registerCorrupt(sbs);

registerSamples(sbs);
registerLsp(sbs);
registerDap(sbs);

sbs.parseAsync().catch((error: unknown) => {
  process.exitCode = report(error);
});
