// Macro arguments take the place of their parameters as text does, but token by token, so that each
// keeps its place in the source.
import { quoted } from './diagnostics';
import { isWord, lexLine, type Token } from './lexer';
import type { Frame, Scope } from './scope';
import type { Span } from './source';
import { unknownName } from './suggest';
import { parseStatement, type Statement } from './statement';

// Spelt out, because a spread of the token would take most of the time of an expansion.
function copyOf(token: Token, home: Scope | undefined, site: Span | undefined): Token {
  const { kind, text, file, line, start, end, pasted } = token;
  return { kind, text, file, line, start, end, home, site, pasted };
}

function madeUp(
  kind: Token['kind'],
  text: string,
  { file, line, end }: Span,
  start: number,
): Token {
  return { kind, text, file, line, start, end, home: undefined, site: undefined, pasted: true };
}

/** A token of a call's argument, which keeps the meaning that it has at `home`. */
export function asArgument(token: Token, home: Scope): Token {
  return copyOf(token, home, token.site);
}

function argumentFor(parameter: Token, innermost: Frame | undefined): readonly Token[] {
  const name = parameter.text.slice(1);
  let frame = innermost;
  for (; frame?.kind === 'rept'; frame = frame.parent) {
    if (frame.counter?.token.text !== name) continue;
    return [madeUp('number', String(frame.round), parameter, parameter.start)];
  }
  const argument = frame?.args?.get(name);
  if (argument) return argument;
  const known = [...(frame?.args?.keys() ?? [])].map((key) => `\\${key}`);
  const problem = frame?.args ? 'is not a parameter of this macro' : 'stands outside a macro';
  throw unknownName('unknown-parameter', `${quoted(parameter.text)} ${problem}`, parameter, known);
}

function paste(left: Token, right: Token, site: Token): Token {
  const text = left.text + right.text;
  const { kind } = lexLine(text, site.file, site.line, false, 1).tokens[0];
  return madeUp(kind, text, site, (left.site ?? left).start);
}

/** `charge` hears of each argument before it is copied, and may refuse. */
function substituteTokens(
  tokens: readonly Token[],
  frame: Frame | undefined,
  charge: (tokens: readonly Token[]) => void,
): Token[] {
  const result: Token[] = [];
  tokens.forEach((token, index) => {
    const isParameter = token.kind === 'parameter';
    const argument = isParameter ? argumentFor(token, frame) : [token];
    if (isParameter) charge(argument);
    const before = tokens[index - 1] as Token | undefined;
    const touches = before?.end === token.start && (isParameter || before.kind === 'parameter');
    argument.forEach((piece, position) => {
      const last = result[result.length - 1];
      if (position === 0 && touches && isWord(last) && /^\w/.test(piece.text)) {
        result[result.length - 1] = paste(last, piece, token);
      } else result.push(isParameter ? copyOf(piece, piece.home, token) : piece);
    });
  });
  return result;
}

export function substitute(
  statement: Statement,
  frame: Frame | undefined,
  charge: (tokens: readonly Token[]) => void,
): Statement {
  if (!statement.hasParameters) return statement;
  const { label, body, line } = statement;
  const substituted = parseStatement(substituteTokens(body, frame, charge), line);
  substituted.end = statement.end;
  substituted.otherwise = statement.otherwise;
  if (label.length === 0) return substituted;
  return {
    ...substituted,
    label: [...substituteTokens(label, frame, charge), ...substituted.label],
  };
}
