// Reads the operands that are not plain expressions: registers, addresses and strings.
import { counted } from '../gf/notation';
import { MAX_OFFSET, MIN_OFFSET, packAddress } from '../isa/address';
import {
  findRegister,
  REGISTER_FILES,
  REGISTER_SPELLINGS,
  type Register,
  type RegisterFile,
} from '../isa/registers';
import { inRange, type Context } from './context';
import { FollowOnError, quoted, replaceWith, SourceError } from './diagnostics';
import { spanOf, textOf, type Token } from './lexer';
import { unknownName } from './suggest';
import type { Statement } from './statement';

type Tokens = readonly Token[];

/** Throws unless the statement has one of these numbers of operands, none of them empty. */
export function checkOperands(
  { operands, body }: Statement,
  fits: boolean,
  usage: () => string,
): void {
  const empty = operands.findIndex((operand) => operand.length === 0);
  if (empty >= 0) {
    throw new SourceError(
      'syntax',
      `operand ${empty + 1} is missing: write ${usage()}`,
      spanOf(body),
    );
  }
  if (fits) return;
  for (const operand of operands) {
    const isValue = ({ kind }: Token): boolean => kind !== 'punctuation';
    const second = operand.find(
      (token, index) => index > 0 && isValue(token) && isValue(operand[index - 1]),
    );
    if (second) {
      throw new SourceError(
        'syntax',
        `expected a comma before ${quoted(second.text)}: write ${usage()}`,
        second,
      );
    }
  }
  const found = counted(operands.length, 'operand');
  throw new SourceError('operand-count', `found ${found}: write ${usage()}`, spanOf(body));
}

/** The register that an operand is, by its own name or by a `.reg` name. */
export function asRegister({ symbols, scope }: Context, tokens: Tokens): Register | undefined {
  const [token] = tokens;
  if (tokens.length !== 1 || token.kind !== 'name') return undefined;
  return findRegister(token.text) ?? symbols.lookup(token.text, scope, token.home)?.register;
}

function notARegister(context: Context, tokens: Tokens, wanted: string): Error {
  const [token] = tokens;
  const message = `expected ${wanted}, found ${quoted(textOf(tokens))}`;
  if (tokens.length > 1 || token.kind !== 'name' || /^(r|vr?|ac)\d+$/i.test(token.text)) {
    return new SourceError('bad-operand', message, spanOf(tokens));
  }
  const { symbols, scope, resolver } = context;
  if (symbols.lookup(token.text, scope, token.home))
    return new SourceError('bad-operand', message, token);
  if (resolver.isSpoiled(token.text)) return new FollowOnError();
  const names = resolver
    .candidatesIn(scope)
    .flatMap(({ register, token }) => (register ? token.text : []));
  return unknownName('undefined-symbol', `${message}, which no .reg above defines`, token, names);
}

export function readRegister(context: Context, tokens: Tokens, file?: RegisterFile): Register {
  const named = tokens.length === 1 ? REGISTER_SPELLINGS.get(tokens[0].text) : undefined;
  if (named && named.file === file) return named;
  const register = asRegister(context, tokens);
  const wanted = file ? REGISTER_FILES[file].description : 'a register';
  if (!register) throw notARegister(context, tokens, wanted);
  const isAlias = !findRegister(tokens[0].text);
  if (isAlias) context.mention(tokens);
  if (!file || register.file === file) return register;
  const found = quoted(tokens[0].text) + (isAlias ? `, which is ${register.name}` : '');
  throw new SourceError('bad-operand', `expected ${wanted}, found ${found}`, tokens[0]);
}

export function readString(tokens: Tokens): Token {
  if (tokens.length === 1 && tokens[0].kind === 'string') return tokens[0];
  const message = `expected a string in double quotes, found ${quoted(textOf(tokens))}`;
  throw new SourceError('bad-operand', message, spanOf(tokens));
}

const ADDRESS_FORMS = '[ra], [ra+imm], [ra-imm], [ra+rb] or [ra]+';

function notAnAddress(context: Context, tokens: Tokens): SourceError {
  const span = spanOf(tokens);
  const base = tokens.slice(-2, -1);
  if (tokens.at(-3)?.text !== '(' || tokens.at(-1)?.text !== ')' || !asRegister(context, base)) {
    return new SourceError(
      'bad-operand',
      `expected an address, found ${quoted(textOf(tokens))}: write ${ADDRESS_FORMS}`,
      span,
    );
  }
  const offset = textOf(tokens.slice(0, -3));
  const ours = `[${base[0].text}${/^([-+]|$)/.test(offset) ? '' : '+'}${offset}]`;
  const fixes = tokens.some(({ site }) => site) ? [] : [replaceWith(span, ours)];
  return new SourceError(
    'foreign-syntax',
    `an address goes in square brackets: write ${quoted(ours)}`,
    span,
    { fixes },
  );
}

/** Hands `use` the packed address, at once or when its offset is known. */
export function readAddress(context: Context, tokens: Tokens, use: (packed: number) => void): void {
  const advances = tokens.at(-1)?.text === '+';
  const inner = tokens.slice(1, advances ? -2 : -1);
  const closed = tokens[0].text === '[' && tokens[inner.length + 1]?.text === ']';
  const signed = !advances && (inner[1]?.text === '+' || inner[1]?.text === '-');
  if (!closed || (inner.length !== 1 && !signed)) throw notAnAddress(context, tokens);

  const base = readRegister(context, inner.slice(0, 1), 'scalar').index;
  if (!signed) return use(packAddress({ mode: advances ? 'advance' : 'offset', base, extra: 0 }));
  if (asRegister(context, inner.slice(2))) {
    if (inner[1].text === '-') throw notAnAddress(context, tokens);
    const extra = readRegister(context, inner.slice(2), 'scalar').index;
    return use(packAddress({ mode: 'indexed', base, extra }));
  }
  const offset = inner.slice(1);
  context.valueWhenKnown(offset, (value) => {
    const extra = inRange(value, MIN_OFFSET, MAX_OFFSET, 'an offset', offset);
    use(packAddress({ mode: 'offset', base, extra }));
  });
}
