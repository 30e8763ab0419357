import type { FileContext } from './context';

/** The answer to the request `sandblaster/fieldAt`, which takes `{ uri, line }`. */
export interface FieldAt {
  /** That of the `.field` in force before the line, or else of the next one. */
  readonly polynomial?: number;
  readonly inForce: boolean;
  readonly section: 'text' | 'data';
}

/** The assembler's own answer, as a `.field` may name a `.param` or stand in another file. */
export function fieldAt({ file, assembly }: FileContext, line: number): FieldAt {
  const { scopes, endScope } = assembly;
  const assembled = file.statements.filter((statement) => scopes.has(statement));
  const before = assembled.filter((statement) => statement.line < line);
  const onwards = assembled.slice(before.length).map((statement) => scopes.get(statement));
  const fields = [...onwards, endScope].map((scope) => scope?.field);
  const section = before.findLast(({ keyword }) => keyword === '.text' || keyword === '.data');
  return {
    polynomial: fields.find((field) => field !== undefined)?.polynomial,
    inForce: fields[0] !== undefined,
    section: section?.keyword === '.data' ? 'data' : 'text',
  };
}
