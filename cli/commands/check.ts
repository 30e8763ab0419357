import { InvalidArgumentError, type Command } from 'commander';
import { diagnose } from '../../core/analysis/diagnose';
import { isLevel, isRuleCode, LEVELS, RULES, type Severities } from '../../core/analysis/rules';
import type { Diagnostic } from '../../core/assembler/diagnostics';
import { pathKey, showPath } from '../../host/paths';
import { findSources } from '../../host/source-files';
import { scopeOfCheck } from '../check-scope';
import { defineOption, printDiagnostic, refuseUnusedDefines, type DefineFlags } from '../program';
import { ExitStatus } from '../status';
import { printText } from '../terminal';

interface CheckFlags extends DefineFlags {
  readonly json?: boolean;
  readonly severity?: Severities;
}

function addSeverity(text: string, earlier: Severities | undefined): Severities {
  const [, code = '', level] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  if (!isLevel(level)) {
    throw new InvalidArgumentError(`Write CODE=LEVEL, where LEVEL is one of ${LEVELS.join(', ')}.`);
  }
  if (!isRuleCode(code)) {
    throw new InvalidArgumentError(`CODE is one of ${Object.keys(RULES).join(', ')}.`);
  }
  return { ...earlier, [code]: level };
}

export function registerCheck(sbs: Command): void {
  sbs
    .command('check')
    .description("show the editor's diagnostics")
    .argument('<paths...>', 'files, or folders of .sbs files')
    .addOption(defineOption())
    .option(
      '--severity <CODE=LEVEL>',
      `make a finding one of ${LEVELS.join(', ')}; may be repeated`,
      addSeverity,
    )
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

function check(paths: string[], { define, json, severity }: CheckFlags): void {
  const { programs, shown } = scopeOfCheck(findSources(paths), define);
  refuseUnusedDefines(programs);
  const diagnostics = diagnose(programs, severity).filter(({ span }) =>
    shown.has(pathKey(span.file)),
  );
  if (diagnostics.some(({ severity }) => severity === 'error'))
    process.exitCode = ExitStatus.failure;
  if (json) printText(`${JSON.stringify(diagnostics.map(toJson), null, 2)}\n`);
  else diagnostics.forEach(printDiagnostic);
}
