// Runs a program on the streams that the flags name, for `run` and `profile`.
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Assembly } from '../core/assembler/assemble';
import { ENGINE_NAMES, type EngineName, type Stop } from '../core/machine/engine';
import { faultDiagnostic } from '../core/machine/fault-report';
import { isFinal, Machine } from '../core/machine/machine';
import { runReport } from '../core/machine/run-report';
import { STANDARD_STREAM } from '../host/input';
import { refuseOverwrite, writeAtomically } from '../host/safe-write';
import { filesOf } from '../host/source-files';
import { defineOption, printDiagnostic, type DefineFlags } from './program';
import { ProgressHost } from './progress-bar';
import { ExitStatus } from './status';
import { printText } from './terminal';

/** Between slices the output is flushed, so a slow program shows its lines as it goes. */
const SLICE_STEPS = 4_000_000;

export interface RunFlags extends DefineFlags {
  readonly input?: string;
  readonly output?: string;
  readonly maxSteps?: number;
  readonly report?: string;
  readonly engine?: EngineName;
}

export function parseStepCount(text: string): number {
  if (!/^\d+(_\d+)*$/.test(text)) throw new InvalidArgumentError('Write a whole number.');
  return Number(text.replaceAll('_', ''));
}

export function engineOption(): Option {
  return new Option('--engine <name>', 'force one engine').choices(ENGINE_NAMES);
}

export function addRunFlags(command: Command): Command {
  return command
    .argument('<file>', 'the program')
    .option('--input <file>', 'what `read` reads; - is the standard input')
    .option('--output <file>', 'where `write` writes; - is the standard output')
    .addOption(defineOption())
    .option('--max-steps <count>', 'fault on attempting one step more', parseStepCount)
    .option('--report <file>', 'write the status, counts and registers as JSON')
    .addOption(engineOption());
}

function refuseLosses(
  assembly: Assembly,
  { input, output = STANDARD_STREAM, report }: RunFlags,
): void {
  const kept = { 'the input': [input], 'a source file': filesOf(assembly) };
  refuseOverwrite(output, kept);
  if (report === undefined || report === STANDARD_STREAM) return;
  refuseOverwrite(report, { ...kept, 'the output': output === STANDARD_STREAM ? [] : [output] });
}

/** Runs at most `budget` steps. */
type Slice = (machine: Machine, budget: number) => Stop;

function runToEnd(machine: Machine, host: ProgressHost, slice: Slice): Stop {
  try {
    for (;;) {
      const stop = slice(machine, SLICE_STEPS);
      if (isFinal(stop)) return stop;
      host.flush();
      host.showProgress(machine.cpu.bytesRead);
    }
  } finally {
    host.close();
  }
}

/** Shows a fault, writes the report, and gives the exit status. */
export function execute(
  assembly: Assembly,
  flags: RunFlags,
  slice: Slice = (machine, budget) => machine.run(budget),
): { machine: Machine; status: number } {
  refuseLosses(assembly, flags);
  const host = new ProgressHost(flags.input, flags.output ?? STANDARD_STREAM);
  const machine = new Machine(assembly.program, {
    host,
    maxSteps: flags.maxSteps,
    engine: flags.engine,
  });
  const stop = runToEnd(machine, host, slice);
  if (stop.reason === 'fault') printDiagnostic(faultDiagnostic(machine, stop.fault));
  const status = stop.reason === 'fault' ? ExitStatus.fault : machine.cpu.exitStatus;
  if (flags.report !== undefined) {
    const json = `${JSON.stringify({ status, ...runReport(machine) })}\n`;
    if (flags.report === STANDARD_STREAM) printText(json);
    else writeAtomically(flags.report, json);
  }
  return { machine, status };
}
