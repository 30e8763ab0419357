// What `sbs check` assembles for the files that it is given, and whose findings it shows.
import path from 'node:path';
import { outlineOf, programsFor, type Outline } from '../core/analysis/programs';
import type { AssembleOptions, Assembly } from '../core/assembler/assemble';
import { FileError } from '../host/file-error';
import { isInside, pathKey } from '../host/paths';
import { assembleFile, diskFiles, readSource } from '../host/source-files';
import { sourcesAround, sourcesUnder } from '../host/source-search';

export interface CheckScope {
  readonly programs: readonly Assembly[];
  /** The `pathKey`s of the files that were named, and of those that they include. */
  readonly shown: ReadonlySet<string>;
}

/** Outlines by `pathKey`, and the spelling under which each file was first met. */
class Survey {
  readonly outlines = new Map<string, Outline>();
  readonly paths = new Map<string, string>();

  /** @throws FileError */
  add(file: string): string {
    const [key, absolute] = [pathKey(file), path.resolve(file)];
    if (this.outlines.has(key)) return key;
    this.outlines.set(key, outlineOf(absolute, readSource(file).text, diskFiles()));
    this.paths.set(key, absolute);
    return key;
  }

  /** Adds files that nobody named, and all that they include. One that cannot be read is left out. */
  explore(files: Iterable<string>): Set<string> {
    const keys = new Set<string>();
    const waiting = new Set(files);
    for (const file of waiting) {
      try {
        const key = this.add(file);
        keys.add(key);
        this.outlines.get(key)?.includes.forEach((included) => waiting.add(included));
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
      }
    }
    return keys;
  }
}

/** The current folder stands for the editor's workspace. */
function possibleIncluders(files: readonly string[]): string[] {
  const here = process.cwd();
  const oneOfEachFolder = new Map(files.map((file) => [path.dirname(file), file]));
  return [
    ...(files.some((file) => isInside(here, file)) ? sourcesUnder(here) : []),
    ...[...oneOfEachFolder.values()].flatMap((file) => sourcesAround(file, [here])),
  ];
}

interface Compiled {
  readonly assembly: Assembly;
  readonly members: readonly string[];
}

function withMembers(assembly: Assembly): Compiled {
  return { assembly, members: [...assembly.files.keys()].map(pathKey) };
}

/** @throws FileError if one of `files` cannot be read. */
export function scopeOfCheck(
  files: readonly string[],
  defines: AssembleOptions['defines'],
): CheckScope {
  const survey = new Survey();
  const named = files.map((file) => survey.add(file));
  const shown = survey.explore(files);
  const pathOf = (key: string): string => survey.paths.get(key) ?? key;
  const parts = named.filter((key) => !survey.outlines.get(key)?.isProgram);
  survey.explore(possibleIncluders(parts.map(pathOf)));

  const compiled = new Map<string, Compiled>();
  const compile = (key: string): Compiled => {
    const program = compiled.get(key) ?? withMembers(assembleFile(pathOf(key), { defines }));
    compiled.set(key, program);
    return program;
  };
  const programs = named.flatMap((key) => {
    // An `.include` may be switched off, and then the file stands alone.
    const holders = programsFor(key, survey.outlines).filter((root) =>
      compile(root).members.includes(key),
    );
    if (holders.length === 0 || holders.includes(key))
      compile(key).members.forEach((member) => shown.add(member));
    return (holders.length > 0 ? holders : [key]).map((root) => compile(root).assembly);
  });
  return { programs: [...new Set(programs)], shown };
}
