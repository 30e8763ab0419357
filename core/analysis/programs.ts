// Which programs a file is judged in. The editor and `sbs check` both ask here.
import { pathText } from '../assembler/literals';
import type { FileAccess } from '../assembler/source';
import { parseFile } from '../assembler/syntax';
import type { Token } from '../assembler/lexer';

/** As much of a file as tells where it belongs. Files are named by `FileAccess.identify`. */
export interface Outline {
  readonly includes: readonly string[];
  /** It has a `main` or a test, so it runs on its own even if another file includes it. */
  readonly isProgram: boolean;
}

/** Only lines that can matter are parsed, with those that open or close a comment. */
const TELLING_LINE = /^.*(?:\.include|\.test|main\s*:|\/\*|\*\/).*$/gim;

function includedBy(path: string, name: Token | undefined, files: FileAccess): string[] {
  if (name?.kind !== 'string') return [];
  try {
    return [files.identify(files.resolve(path, pathText(name)))];
  } catch {
    // Assembling the file will tell what is wrong with the path.
    return [];
  }
}

export function outlineOf(path: string, text: string, files: FileAccess): Outline {
  const { statements } = parseFile(path, text.match(TELLING_LINE)?.join('\n') ?? '');
  return {
    includes: statements.flatMap(({ keyword, operands }) =>
      keyword === '.include' ? includedBy(path, operands[0]?.[0], files) : [],
    ),
    isProgram: statements.some(
      ({ keyword, label }) => keyword === '.test' || label[0]?.text.toLowerCase() === 'main',
    ),
  };
}

/** The programs that `file` is part of, in the order of `outlines`; itself if there are none. */
export function programsFor(file: string, outlines: ReadonlyMap<string, Outline>): string[] {
  const includers = new Map<string, string[]>();
  for (const [includer, { includes }] of outlines) {
    for (const included of includes) {
      if (!includers.has(included)) includers.set(included, []);
      if (included !== includer) includers.get(included)?.push(includer);
    }
  }
  const above = new Set([file]);
  for (const member of above) includers.get(member)?.forEach((includer) => above.add(includer));
  const programs = [...outlines]
    .filter(([key, { isProgram }]) => above.has(key) && (isProgram || !includers.get(key)?.length))
    .map(([key]) => key);
  return programs.length > 0 ? programs : [file];
}
