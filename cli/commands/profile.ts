import os from 'node:os';
import { pathToFileURL } from 'node:url';
import type { Command } from 'commander';
import { Profiler, type Profile } from '../../core/machine/profile/profile';
import { formatCpuProfile } from '../../core/machine/profile/cpuprofile';
import { formatProfile } from '../../core/machine/profile/text';
import { STANDARD_STREAM } from '../../host/input';
import { showPath } from '../../host/paths';
import { refuseOverwrite, writeAtomically } from '../../host/safe-write';
import { filesOf } from '../../host/source-files';
import { addRunFlags, execute, parseStepCount, type RunFlags } from '../execution';
import { loadProgram } from '../program';
import { parseReportFile } from '../report-file';
import { printError, printText } from '../terminal';

interface ProfileFlags extends RunFlags {
  readonly top: number;
  readonly json?: boolean;
  readonly cpuprofile?: string;
}

export function registerProfile(sbs: Command): void {
  const summary = 'run a program and count its operations; its output is kept only with --output';
  addRunFlags(sbs.command('profile').description(summary))
    .option('--top <count>', 'how many source lines to list', parseStepCount, 15)
    .option('--json', 'print all the counts as JSON')
    .option('--cpuprofile <file>', 'write the call tree for a flame-graph viewer', parseReportFile)
    .action(profile);
}

function saveCallTree(file: string, profiler: Profiler): void {
  const json = formatCpuProfile(profiler.calls.root, (routine) => {
    const span = profiler.spanOf(routine);
    return { url: pathToFileURL(span.file).href, line: span.line };
  });
  writeAtomically(file, json);
}

function show(counts: Profile, status: number, { json, top, output, report }: ProfileFlags): void {
  const text = json ? JSON.stringify({ status, ...counts }) : formatProfile(counts, top);
  // The profile never shares a stream with the program's bytes, or with the report.
  if ([output, report].includes(STANDARD_STREAM)) printError(text);
  else printText(`${text}\n`);
}

function profile(file: string, flags: ProfileFlags): void {
  const { input, output = os.devNull, report, cpuprofile } = flags;
  const assembly = loadProgram(file, flags);
  const kept = {
    'a source file': filesOf(assembly),
    'the input': [input],
    'the output': [output],
    'the report': [report],
  };
  if (cpuprofile !== undefined) refuseOverwrite(cpuprofile, kept);

  const profiler = new Profiler(assembly, showPath);
  const { machine, status } = execute(assembly, { ...flags, output }, (running, budget) =>
    profiler.run(running, budget),
  );
  process.exitCode = status;
  try {
    if (cpuprofile !== undefined) saveCallTree(cpuprofile, profiler);
  } finally {
    // A file that cannot be written must not cost the counts of a long run.
    show(profiler.profile(machine), status, flags);
  }
}
