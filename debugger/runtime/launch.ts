// From a launch configuration to a program that is fit to run, and its streams.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { assemble, type Assembly } from '../../core/assembler/assemble';
import { describeUnusedDefine, parseDefineValue } from '../../core/assembler/defines';
import { quoted } from '../../core/assembler/diagnostics';
import type { Test } from '../../core/assembler/program';
import { formatDiagnostic } from '../../core/assembler/report';
import { closestName } from '../../core/assembler/suggest';
import { FileError } from '../../host/file-error';
import { Input, STANDARD_STREAM } from '../../host/input';
import { Output } from '../../host/output';
import { pathKey, showPath } from '../../host/paths';
import { refuseOverwrite } from '../../host/safe-write';
import { diskFiles, filesOf, readSource } from '../../host/source-files';
import type { LaunchOptions } from '../protocol';
import type { DebugConsole } from './console';
import { ReplayHost } from './replay-host';

export interface Launch {
  readonly assembly: Assembly;
  readonly test?: Test;
  readonly input?: string;
  readonly output?: string;
  readonly stopOnEntry: boolean;
  readonly noDebug: boolean;
}

/** An editor's buffer that has no file yet. */
export const isUntitled = (file: string): boolean => file.startsWith('untitled:');

export const sourceKey = (file: string): string => (isUntitled(file) ? file : pathKey(file));

function checkTypes(options: LaunchOptions): void {
  if (!options.program) throw new Error("the launch needs a 'program': the .sbs file to run");
  for (const name of ['program', 'input', 'output', 'test', 'cwd'] as const) {
    if (typeof (options[name] ?? '') !== 'string') throw new Error(`'${name}' must be a string`);
  }
  const defines = options.defines ?? {};
  if (typeof defines !== 'object' || Array.isArray(defines)) {
    throw new Error(`'defines' must be an object, such as {"N": 204}`);
  }
}

function readDefines({ defines }: LaunchOptions): Record<string, bigint> {
  const entries = Object.entries(defines ?? {}).map(([name, value]): [string, bigint] => {
    try {
      return [name, parseDefineValue(String(value))];
    } catch (error) {
      throw new Error(`the define ${quoted(name)}: ${(error as Error).message}`, { cause: error });
    }
  });
  return Object.fromEntries(entries);
}

function assembleLaunch(options: LaunchOptions, folder: string): Assembly {
  const unsaved = new Map(
    Object.entries(options.unsaved ?? {}).map(([file, text]) => [sourceKey(file), text]),
  );
  const openText = (file: string): string | undefined => unsaved.get(sourceKey(file));
  const disk = diskFiles({ openText });
  const files = {
    ...disk,
    resolve: (from: string, relative: string) =>
      isUntitled(from) ? path.resolve(folder, relative) : disk.resolve(from, relative),
  };
  const { program } = options;
  const file = isUntitled(program) ? program : path.resolve(folder, program);
  const text = openText(file) ?? readSource(file).text;
  return assemble(text, { path: file, files, defines: readDefines(options) });
}

function findTest({ program }: Assembly, name: string): Test {
  const test = program.tests.find((found) => found.name === name);
  if (test) return test;
  const meant = closestName(
    name,
    program.tests.map((found) => found.name),
  );
  const advice = meant === undefined ? '' : `; did you mean ${quoted(meant)}?`;
  throw new Error(`the program has no test ${quoted(name)}${advice}`);
}

/** A pipe or a terminal could block the debugger, and cannot be gone over again. */
function streamPath(action: 'read' | 'write', folder: string, given?: string): string | undefined {
  if (!given) return undefined;
  const file = given === os.devNull ? given : path.resolve(folder, given);
  const stats = fs.existsSync(file) && file !== os.devNull ? fs.statSync(file) : undefined;
  if (given === STANDARD_STREAM || (stats && !stats.isFile() && !stats.isDirectory())) {
    throw new FileError(action, given, 'the debugger needs a plain file, to go back in it');
  }
  return file;
}

/** Touches no file. Errors in the source go to the console, and the first is thrown as well. */
export function prepareLaunch(options: LaunchOptions, console: DebugConsole): Launch {
  checkTypes(options);
  const folder = path.resolve(options.cwd ?? '');
  const assembly = assembleLaunch(options, folder);
  const errors = assembly.diagnostics.map((diagnostic) => {
    const text = formatDiagnostic(diagnostic, (file) => showPath(file, folder));
    console.say('error', text, diagnostic.span);
    return text.split('\n')[0];
  });
  const more = errors.length > 1 ? ` (and ${errors.length - 1} more)` : '';
  if (!assembly.ok) throw new Error(`the program does not assemble: ${errors[0]}${more}`);
  for (const name of assembly.unusedDefines) throw new Error(describeUnusedDefine(name, assembly));

  const test = options.test ? findTest(assembly, options.test) : undefined;
  const input = streamPath('read', folder, test ? undefined : options.input);
  const output = streamPath('write', folder, options.output);
  if (output) refuseOverwrite(output, { 'the input': [input], 'a source file': filesOf(assembly) });
  const noDebug = options.noDebug === true;
  return { assembly, test, input, output, noDebug, stopOnEntry: !noDebug && !!options.stopOnEntry };
}

/** The input is opened first, so that a missing one leaves the output file alone. */
export function openStreams({ input, output }: Launch, console: DebugConsole): ReplayHost {
  const source = input === undefined ? undefined : new Input(input);
  try {
    return new ReplayHost(console, source, output === undefined ? undefined : Output.open(output));
  } catch (error) {
    source?.close();
    throw error;
  }
}
