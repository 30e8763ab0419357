#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { description, version } from '../package.json';
import { CommandError, ExitStatus } from './status';

function report(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : ExitStatus.usage;
  process.stderr.write(`sbs: error: ${error instanceof Error ? error.message : String(error)}\n`);
  return error instanceof CommandError ? error.status : ExitStatus.usage;
}

const sbs = new Command('sbs').description(description).version(version).exitOverride();

sbs.parseAsync().catch((error: unknown) => {
  process.exitCode = report(error);
});
