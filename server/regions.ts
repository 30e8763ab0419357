// How a file nests, from its text alone. This also holds where the assembler never went: in a macro
// that nobody calls, a branch that is switched off, or a block that has no end yet.
import type { Token } from '../core/assembler/lexer';
import { LIMITS } from '../core/assembler/limits';
import { isLocalName } from '../core/assembler/symbols';
import { BLOCK_ENDS, type Statement } from '../core/assembler/statement';
import type { ParsedFile } from '../core/assembler/syntax';
import { indexFromLine } from './positions';

/** The lines of one block that share their local labels. */
interface Region {
  /** The `.macro`, `.rept` or `.test` around them. */
  readonly opener?: Statement;
  readonly outer?: Region;
  readonly locals: Token[];
}

interface Regions {
  /** By statement: the region that it stands in, and the one that the next line is in. */
  readonly at: Region[];
  readonly after: Region[];
}

const cache = new WeakMap<readonly Statement[], Regions>();

function findRegions(statements: readonly Statement[]): Regions {
  const regions: Regions = { at: [], after: [] };
  let region: Region = { locals: [] };
  for (const statement of statements) {
    const { label, keyword } = statement;
    if (label.length > 0 && !isLocalName(label[0].text))
      region = { opener: region.opener, outer: region.outer, locals: [] };
    else if (label.length === 1) region.locals.push(label[0]);
    regions.at.push(region);
    if (keyword === '.macro' || keyword === '.rept' || keyword === '.test') {
      region = { opener: statement, outer: region, locals: [] };
    } else if (region.outer && keyword === BLOCK_ENDS.get(region.opener?.keyword ?? '')) {
      region = region.outer;
    }
    regions.after.push(region);
  }
  return regions;
}

/** The regions around a line, innermost first. */
export function regionsAt({ statements }: ParsedFile, line: number): Region[] {
  const regions = cache.get(statements) ?? findRegions(statements);
  cache.set(statements, regions);
  const index = indexFromLine(statements, line);
  const chain: Region[] = [];
  let region: Region | undefined =
    statements[index]?.line === line ? regions.at[index] : regions.after[index - 1];
  for (; region && chain.length < LIMITS.expansionDepth; region = region.outer) chain.push(region);
  return chain;
}

export function parametersOf(opener: Statement | undefined): Token[] {
  return opener?.keyword === '.macro'
    ? opener.body.slice(2).filter(({ kind }) => kind === 'name')
    : [];
}

export function counterOf(opener: Statement | undefined): Token | undefined {
  return opener?.keyword === '.rept' ? opener.operands.at(1)?.at(0) : undefined;
}

/** Where a `\parameter`, a counter or a local label is defined, if that is around its use. */
export function lexicalDefinition(
  file: ParsedFile,
  { kind, text, line }: Token,
): Token | undefined {
  const isParameter = kind === 'parameter';
  const name = isParameter ? text.slice(1) : text;
  for (const { opener, locals } of regionsAt(file, line)) {
    const candidates = [counterOf(opener), ...(isParameter ? parametersOf(opener) : locals)];
    const found = candidates.find((token) => token?.text === name);
    if (found) return found;
  }
  return undefined;
}
