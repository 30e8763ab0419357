// Which programs a file is judged in. The editor and `sbs check` both ask here.
import { lexLine, type Token } from '../assembler/lexer';
import { pathText } from '../assembler/literals';
import type { FileAccess } from '../assembler/source';
import { parseStatement, type Statement } from '../assembler/statement';

/** As much of a file as tells where it belongs. Files are named by `FileAccess.identify`. */
export interface Outline {
  readonly includes: readonly string[];
  /** It has a `main` or a test, so it runs on its own even if another file includes it. */
  readonly isProgram: boolean;
}

/** Only lines that can matter are parsed, with those that open or close a comment. */
const TELLING_LINE = /^.*(?:\.include|\.test|main\s*:|\/\*|\*\/).*$/gim;
/** Far more than a real file has. They keep the look at a monstrous one short. */
const [MOST_LINES, MOST_TOKENS] = [100_000, 100];

function tellingStatements(path: string, text: string): Statement[] {
  let inComment = false;
  return [...(text.match(TELLING_LINE) ?? [])].slice(0, MOST_LINES).map((line) => {
    const { tokens, endsInComment } = lexLine(line, path, 0, inComment, MOST_TOKENS);
    inComment = endsInComment;
    return parseStatement(tokens, 0);
  });
}

function includedBy(path: string, name: Token, files: FileAccess): string[] {
  try {
    return [files.identify(files.resolve(path, pathText(name)))];
  } catch {
    // Assembling the file will tell what is wrong with the path.
    return [];
  }
}

export function outlineOf(path: string, text: string, files: FileAccess): Outline {
  const statements = tellingStatements(path, text);
  const names = new Map<string, Token>();
  for (const { keyword, operands } of statements) {
    const name = operands.at(0)?.at(0);
    if (keyword === '.include' && name?.kind === 'string') names.set(name.text, name);
  }
  return {
    includes: [...names.values()].flatMap((name) => includedBy(path, name, files)),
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
