import { PRINT_FORMATS, type Placeholder } from '../isa/message';
import type { Context } from './context';
import { quoted, SourceError } from './diagnostics';
import type { Token } from './lexer';
import { partOf, stringText } from './literals';
import { readRegister } from './operands';
import { unknownName } from './suggest';

const BRACES = /\{\{|\}\}|\{( *)([%\w]+) *(?::( *\w*) *)?\}|[{}]/g;

/** In tokens. */
const PLACEHOLDER_COST = 6;

function nameIn(text: Token, { 1: indent, 2: name, index }: RegExpExecArray): Token {
  const start = index + 1 + indent.length;
  return partOf(text, start, start + name.length, 'name');
}

/** The register names in the string of a `print`, as tokens. */
export function placeholderNames(text: Token): Token[] {
  return [...text.text.matchAll(BRACES)].flatMap((match) => (match[2] ? nameIn(text, match) : []));
}

function readPlaceholder(context: Context, text: Token, match: RegExpExecArray): Placeholder {
  const register = readRegister(context, [nameIn(text, match)]);
  const written = (match[3] ?? 'hex').trim();
  const format = PRINT_FORMATS.find((name) => name === written.toLowerCase());
  if (format) return { register, format };
  const start = match.index + match[0].lastIndexOf(written);
  const message = `unknown format ${quoted(written)}, not one of ${PRINT_FORMATS.join(', ')}`;
  throw unknownName(
    'bad-string',
    message,
    partOf(text, start, start + written.length),
    PRINT_FORMATS,
  );
}

/** Splits the string of a `print` into text and registers. */
export function readMessageParts(context: Context, text: Token): (string | Placeholder)[] {
  const parts: (string | Placeholder)[] = [];
  let done = 1;
  for (const match of text.text.matchAll(BRACES)) {
    const { 0: braces, index } = match;
    if (braces.length === 1) {
      const message = `a placeholder is {register} or {register:format}; write ${braces}${braces} for the brace itself`;
      throw new SourceError('bad-string', message, partOf(text, index, index + 1));
    }
    context.budget.spend(PLACEHOLDER_COST, text);
    parts.push(
      stringText(text, done, index),
      match[2] ? readPlaceholder(context, text, match) : braces[0],
    );
    done = index + braces.length;
  }
  return [...parts, stringText(text, done)];
}
