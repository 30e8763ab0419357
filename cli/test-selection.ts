// Which tests the arguments of `sbs test` stand for.
import fs from 'node:fs';
import type { Assembly } from '../core/assembler/assemble';
import { quoted } from '../core/assembler/diagnostics';
import type { Test } from '../core/assembler/program';
import { closestName } from '../core/assembler/suggest';
import { printable } from '../core/machine/testing/results';
import { pathKey, showPath } from '../host/paths';
import { findSources } from '../host/source-files';
import { CommandError, ExitStatus } from './status';

export interface Selection {
  readonly file: string;
  /** Whether an argument names the file itself, and not only a folder above it. */
  named: boolean;
  /** Whether all its tests are wanted. */
  whole: boolean;
  readonly names: string[];
}

/** `FILE::NAME` is one test, unless there is a file of that very name. */
function splitArgument(argument: string): { path: string; name?: string } {
  const [, path, name] = /^(.+?)::(.*)$/s.exec(argument) ?? [];
  return path && !fs.existsSync(argument) ? { path, name } : { path: argument };
}

export function selectFiles(args: readonly string[]): Selection[] {
  const selections = new Map<string, Selection>();
  for (const { path, name } of args.map(splitArgument)) {
    for (const file of findSources([path])) {
      const key = pathKey(file);
      const selection = selections.get(key) ?? { file, named: false, whole: false, names: [] };
      selections.set(key, selection);
      selection.named ||= file === path;
      if (name === undefined) selection.whole = true;
      else selection.names.push(printable(name));
    }
  }
  return [...selections.values()];
}

/** A file without tests may be a part that assembles only where it is included. */
export function mustAssemble({ named }: Selection, { files, path }: Assembly): boolean {
  const own = files.get(path);
  if (named || !own || own.errors.length > 0) return true;
  return own.statements.some(({ keyword }) => keyword === '.test' || keyword === '.endtest');
}

export function selectTests({ whole, names }: Selection, assembly: Assembly, filter = ''): Test[] {
  const { tests } = assembly.program;
  const known = tests.map(({ name }) => printable(name));
  const missing = names.find((name) => !known.includes(name));
  if (missing !== undefined) {
    const meant = closestName(missing, known);
    const advice = meant ? `; did you mean ${quoted(meant)}?` : '';
    const message = `${showPath(assembly.path)} has no test ${quoted(missing)}${advice}`;
    throw new CommandError(message, ExitStatus.failure);
  }
  return tests.filter(
    ({ name }, index) =>
      (whole || names.includes(known[index])) && name.toLowerCase().includes(filter.toLowerCase()),
  );
}
