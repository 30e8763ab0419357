// Macro arguments take the place of their parameters as text does, but token by token, so that each
// keeps its place in the source.
import { quoted } from './diagnostics';
import { isWord, lexLine, type Token } from './lexer';
import type { Frame } from './scope';
import { unknownName } from './suggest';
import { parseStatement, type Statement } from './syntax';

function argumentFor(parameter: Token, innermost: Frame | undefined): readonly Token[] {
  const name = parameter.text.slice(1);
  let frame = innermost;
  for (; frame?.kind === 'rept'; frame = frame.parent) {
    if (frame.counter?.token.text !== name) continue;
    return [{ ...parameter, kind: 'number', text: String(frame.round), pasted: true }];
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
  const { start } = left.site ?? left;
  return { kind, text, file: site.file, line: site.line, start, end: site.end, pasted: true };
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
      } else result.push(isParameter ? { ...piece, site: token } : piece);
    });
  });
  return result;
}

const isParameter = (token: Token): boolean => token.kind === 'parameter';

export function substitute(
  statement: Statement,
  frame: Frame | undefined,
  charge: (tokens: readonly Token[]) => void,
): Statement {
  const { label, body, line, end, otherwise } = statement;
  if (!label.some(isParameter) && !body.some(isParameter)) return statement;
  const substituted = parseStatement(substituteTokens(body, frame, charge), line);
  return {
    ...substituted,
    label: [...substituteTokens(label, frame, charge), ...substituted.label],
    end,
    otherwise,
  };
}
