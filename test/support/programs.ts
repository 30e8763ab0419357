import path from 'node:path';
import { assemble } from '../../core/assembler/assemble';
import type { Program } from '../../core/assembler/program';
import { formatDiagnostic } from '../../core/assembler/report';
import type { FileAccess } from '../../core/assembler/source';
import { Machine, type MachineOptions } from '../../core/machine/machine';
import { MemoryHost } from '../../core/machine/memory-host';

type Files = Record<string, string | Uint8Array>;

/** Files that exist only in a test, by their relative paths. */
export function memoryFiles(files: Files): FileAccess {
  return {
    resolve: (from, relative) => path.posix.join(path.posix.dirname(from), relative),
    identify: (file) => file,
    read(file) {
      if (!Object.hasOwn(files, file)) throw new Error('no such file or folder');
      return Buffer.from(files[file]);
    },
  };
}

export interface SourceOptions {
  files?: Files;
  defines?: Record<string, bigint>;
}

export function assembleText(text: string, { files = {}, defines }: SourceOptions = {}) {
  return assemble(text, { path: 'main.sbs', files: memoryFiles(files), defines });
}

/** The program of a text that must have no errors. */
export function programOf(text: string, options?: SourceOptions) {
  const { ok, program, diagnostics } = assembleText(text, options);
  if (!ok) throw new Error(diagnostics.map((error) => formatDiagnostic(error)).join('\n'));
  return program;
}

export interface RunOptions extends Omit<MachineOptions, 'host'> {
  input?: Uint8Array;
}

/** Runs a program to its end, keeping what it writes and prints. */
export function runProgram(program: Program, { input, ...options }: RunOptions = {}) {
  const host = new MemoryHost(input);
  const machine = new Machine(program, { host, maxSteps: 1e9, ...options });
  const stop = machine.run();
  const fault = stop.reason === 'fault' ? stop.fault : undefined;
  return { machine, cpu: machine.cpu, stop, fault, output: host.output, lines: host.lines };
}

export function runText(text: string, options: SourceOptions & RunOptions = {}) {
  return runProgram(programOf(text, options), options);
}
