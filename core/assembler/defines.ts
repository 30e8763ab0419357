// Values for `.param`, as a command line or a launch gives them.
import { NAMED_FIELDS } from '../gf/field';
import { parseFieldPolynomial } from '../gf/field-text';
import type { Assembly } from './assemble';
import { quoted } from './diagnostics';
import { evaluate, noField, type Environment } from './evaluate';
import { parseExpression } from './expression';
import { lexLine } from './lexer';
import { closestName } from './suggest';

const NO_NAMES: Environment = {
  valueOf({ text }) {
    throw new Error(`${quoted(text)} is not a number`);
  },
  field(user) {
    throw noField(user);
  },
  productLayout: () => 'flush',
};

/** A constant expression, or a field as `.field` takes it. @throws Error that names the cause. */
export function parseDefineValue(text: string): bigint {
  const { tokens, comments } = lexLine(text, '', 0);
  if (tokens.length === 0 || comments.length > 0) throw new Error(`${quoted(text)} is not a value`);
  const isField = tokens.some(
    ({ text }) => /^x$/i.test(text) || NAMED_FIELDS.has(text.toLowerCase()),
  );
  return isField ? BigInt(parseFieldPolynomial(text)) : evaluate(parseExpression(tokens), NO_NAMES);
}

/** Why a define had no effect on a program: a misspelt one must not pass unnoticed. */
export function describeUnusedDefine(name: string, { symbols }: Assembly): string {
  const params = symbols.all.flatMap(({ kind, token }) => (kind === 'param' ? token.text : []));
  const meant = closestName(name, params);
  const known = params.length > 0 ? `; it has ${params.join(', ')}` : '';
  return `the program has no .param ${quoted(name)}${meant ? `; did you mean '${meant}'?` : known}`;
}
