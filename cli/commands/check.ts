import type { Command } from 'commander';
import type { Diagnostic } from '../../core/assembler/diagnostics';
import { showPath } from '../../host/paths';
import { assembleFile, findSources } from '../../host/source-files';
import { defineOption, printDiagnostic, refuseUnusedDefines, type DefineFlags } from '../program';
import { ExitStatus } from '../status';
import { printText } from '../terminal';

interface CheckFlags extends DefineFlags {
  readonly json?: boolean;
}

export function registerCheck(sbs: Command): void {
  sbs
    .command('check')
    .description("show the editor's diagnostics")
    .argument('<paths...>', 'files, or folders of .sbs files')
    .addOption(defineOption())
    .option('--json', 'print them as JSON, on the standard output')
    .action(check);
}

function toJson({ span, severity, code, message }: Diagnostic): object {
  return {
    file: showPath(span.file),
    line: span.line + 1,
    column: span.start + 1,
    severity,
    code,
    message,
  };
}

function check(paths: string[], { define, json }: CheckFlags): void {
  const assemblies = findSources(paths).map((file) => assembleFile(file, { defines: define }));
  refuseUnusedDefines(assemblies);
  const diagnostics = assemblies.flatMap((assembly) => assembly.diagnostics);
  if (diagnostics.some(({ severity }) => severity === 'error'))
    process.exitCode = ExitStatus.failure;
  if (json) printText(`${JSON.stringify(diagnostics.map(toJson), null, 2)}\n`);
  else diagnostics.forEach(printDiagnostic);
}
