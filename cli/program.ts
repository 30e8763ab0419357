// What every command that assembles shares: `-D`, and how errors are shown.
import { InvalidArgumentError, Option } from 'commander';
import type { Assembly } from '../core/assembler/assemble';
import { describeUnusedDefine, parseDefineValue } from '../core/assembler/defines';
import type { Diagnostic } from '../core/assembler/diagnostics';
import { formatDiagnostic } from '../core/assembler/report';
import { showPath } from '../host/paths';
import { assembleFile } from '../host/source-files';
import { CommandError, ExitStatus, ReportedFailure } from './status';
import { printError } from './terminal';

export interface DefineFlags {
  readonly define?: Readonly<Record<string, bigint>>;
}

function addDefine(text: string, earlier: DefineFlags['define']): DefineFlags['define'] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write NAME=VALUE.');
  try {
    return { ...earlier, [name.trim()]: parseDefineValue(value) };
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
}

export function defineOption(): Option {
  return new Option('-D, --define <NAME=VALUE>', 'set a .param; may be repeated').argParser(
    addDefine,
  );
}

export function printDiagnostic(diagnostic: Diagnostic): void {
  printError(formatDiagnostic(diagnostic, showPath));
}

/** A define that none of the programs has is taken for a misspelling. */
export function refuseUnusedDefines(assemblies: readonly Assembly[]): void {
  const [first] = assemblies;
  const unused = first?.unusedDefines.find((name) =>
    assemblies.every(({ unusedDefines, aborted }) => !aborted && unusedDefines.includes(name)),
  );
  if (unused) throw new CommandError(describeUnusedDefine(unused, first));
}

/** A program that is fit to run; else its errors are shown and the command ends. */
export function loadProgram(file: string, { define }: DefineFlags): Assembly {
  const assembly = assembleFile(file, { defines: define });
  assembly.diagnostics.forEach(printDiagnostic);
  if (!assembly.ok) throw new ReportedFailure(ExitStatus.failure);
  refuseUnusedDefines([assembly]);
  return assembly;
}
