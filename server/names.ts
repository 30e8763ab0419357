// The names in a statement, and what the assembler took them for.
import type { Position } from 'vscode-languageserver';
import type { Assembly } from '../core/assembler/assemble';
import { DIRECTIVES } from '../core/assembler/directives';
import type { Token } from '../core/assembler/lexer';
import { placeholderNames } from '../core/assembler/placeholders';
import type { Reference } from '../core/assembler/references';
import { samePlace } from '../core/assembler/source';
import type { SymbolDefinition } from '../core/assembler/symbols';
import type { Statement } from '../core/assembler/statement';
import type { ParsedFile } from '../core/assembler/syntax';
import { findInstruction } from '../core/isa/instruction-set';
import { findRegister } from '../core/isa/registers';
import type { FileContext } from './context';
import { statementAt, touches } from './positions';
import { counterOf } from './regions';

/** `definition` is of a label, a constant or a register's name; `parameter` also of a counter. */
type NameRole = 'definition' | 'macro' | 'parameter' | 'call' | 'use';

export interface Name {
  readonly token: Token;
  readonly role: NameRole;
}

function isPiece(tokens: readonly Token[], index: number): boolean {
  const [before, token, after] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  return (
    (before?.kind === 'parameter' && before.end === token.start) ||
    (after?.kind === 'parameter' && after.start === token.end)
  );
}

function roleInBody(statement: Statement, index: number): NameRole | undefined {
  const { body, keyword } = statement;
  const token = body[index];
  if (token.kind === 'parameter') return 'use';
  if (token.kind !== 'name' || isPiece(body, index)) return undefined;
  if (index === 0) return keyword.startsWith('.') || findInstruction(keyword) ? undefined : 'call';
  if (keyword === '.macro') return index === 1 ? 'macro' : 'parameter';
  if (token === counterOf(statement)) return 'parameter';
  if (index === 1 && DIRECTIVES.get(keyword)?.operands[0] === 'name') return 'definition';
  const isOurs =
    keyword === '.product' || body[index + 1]?.text === '(' || findRegister(token.text);
  return isOurs ? undefined : 'use';
}

/** The names that the author chose, from left to right, also those in the text of a `print`. */
export function namesIn(statement: Statement): Name[] {
  const { label, body, keyword } = statement;
  const names: Name[] = [];
  for (const token of label) {
    if (token.kind === 'parameter') names.push({ token, role: 'use' });
    else if (label.length === 1) names.push({ token, role: 'definition' });
  }
  body.forEach((token, index) => {
    const role = roleInBody(statement, index);
    if (role) names.push({ token, role });
    if (keyword !== 'print' || token.kind !== 'string') return;
    for (const name of placeholderNames(token)) {
      if (!findRegister(name.text)) names.push({ token: name, role: 'use' });
    }
  });
  return names;
}

export function nameAt(file: ParsedFile, position: Position): Name | undefined {
  const statement = statementAt(file, position.line);
  return statement && namesIn(statement).findLast(({ token }) => touches(token, position));
}

/** The definitions and uses in a program that pass a test. A definition refers to itself. */
export function bindings(assembly: Assembly, wanted: (token: Token) => boolean): Reference[] {
  const { all, macros } = assembly.symbols;
  const definitions = [...all, ...macros.values()].filter(({ token }) => wanted(token));
  return [
    ...definitions.map((symbol) => ({ token: symbol.token, symbol })),
    ...assembly.references().filter(({ token }) => wanted(token)),
  ];
}

/** The name under the cursor and all that it means: in a macro, that may differ from call to call. */
export function symbolsAt(
  { file, programs }: FileContext,
  position: Position,
): { token: Token; symbols: SymbolDefinition[] } | undefined {
  const token = nameAt(file, position)?.token;
  if (!token) return undefined;
  const found = programs.flatMap(({ assembly }) =>
    bindings(assembly, (other) => samePlace(other, token)),
  );
  return { token, symbols: found.map(({ symbol }) => symbol) };
}
