import type { Command } from 'commander';
import fs from 'node:fs';
import { FatalError } from '../../core/assembler/diagnostics';
import { encodeSource } from '../../core/assembler/encoding';
import { formatFile } from '../../core/assembler/format';
import { parseFile } from '../../core/assembler/syntax';
import { FileError } from '../../host/file-error';
import { showPath } from '../../host/paths';
import { writeAtomically } from '../../host/safe-write';
import { findSources, readSource } from '../../host/source-files';
import { printDiagnostic } from '../program';
import { ExitStatus } from '../status';
import { printError, printText } from '../terminal';

export function registerFmt(sbs: Command): void {
  sbs
    .command('fmt')
    .description('lay source files out in columns, in place')
    .argument('<paths...>', 'files, or folders of .sbs files')
    .option(
      '--check',
      'change nothing; list the files that would change, and fail if there are any',
    )
    .action((paths: string[], { check = false }: { check?: boolean }) => {
      const statuses = findSources(paths).map((file) => formatOrReport(file, check));
      process.exitCode = statuses.reduce((a, b) => Math.max(a, b), 0);
    });
}

/** One file that cannot be read or written does not hold up the others. */
function formatOrReport(file: string, check: boolean): number {
  try {
    return format(file, check);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    printError(`sbs: error: ${error.message}`);
    return ExitStatus.usage;
  }
}

function format(file: string, check: boolean): number {
  const { text, encoding } = readSource(file);
  const parsed = parseFile(file, text);
  const fatal = parsed.errors.find((error) => error instanceof FatalError);
  if (fatal) {
    const { code, message, span } = fatal;
    printDiagnostic({ severity: 'error', code, message, span, notes: [], fixes: [] });
    return ExitStatus.failure;
  }
  const formatted = formatFile(parsed);
  if (formatted === text) return ExitStatus.success;
  if (!check) {
    if (!Buffer.from(encodeSource(text, encoding)).equals(fs.readFileSync(file))) {
      throw new FileError(
        'write',
        file,
        'it has bytes that its encoding does not allow, which would be lost',
      );
    }
    writeAtomically(file, encodeSource(formatted, encoding));
  }
  printText(`${showPath(file)}: ${check ? 'not formatted' : 'formatted'}\n`);
  return check ? ExitStatus.failure : ExitStatus.success;
}
