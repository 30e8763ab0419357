import { quoted, replaceWith, SourceError } from './diagnostics';
import type { Token } from './lexer';
import { LIMITS } from './limits';
import type { Span } from './source';
import { foreignSyntax } from './strays';

const NUMBER = /^(?:0|[1-9][\d_]*|0x_*[\da-f][\da-f_]*|0b_*[01][01_]*)$/i;
/** Most numbers, which a double holds exactly. */
const SHORT_NUMBER = /^(?:0|[1-9]\d{0,8}|0x[\da-f]{1,8})$/;
const INTEGER_BOUND = 1n << BigInt(LIMITS.integerBits);
const NEGATIVE_BOUND = -INTEGER_BOUND;

export function integerTooLarge(span: Span): SourceError {
  return new SourceError(
    'limit-exceeded',
    `integers have at most ${LIMITS.integerBits} bits`,
    span,
  );
}

export function boundedInteger(value: bigint, span: Span): bigint {
  if (value >= INTEGER_BOUND || value <= NEGATIVE_BOUND) throw integerTooLarge(span);
  return value;
}

function numberError(token: Token): SourceError {
  const { text } = token;
  if (/^[\da-f_]+h$/i.test(text)) {
    const digits = text.slice(0, -1).replace(/^0(?=[a-f])/i, '');
    return foreignSyntax(token, "hexadecimal starts with '0x', and has no 'h'", `0x${digits}`);
  }
  if (/^[01_]{2,}b$/i.test(text)) {
    return foreignSyntax(token, "binary starts with '0b'", `0b${text.slice(0, -1)}`);
  }
  if (!/^[\d_]+$/.test(text)) {
    return new SourceError(
      'bad-number',
      `${quoted(text)} is not a number: write 42, 0x2a or 0b10_1010`,
      token,
    );
  }
  const readings = [text.replace(/^[0_]+(?=\d)/, '')];
  if (/^[01_]+$/.test(text)) readings.push(`0b${text}`);
  const message = `a decimal has no leading zero, and there is no octal: write ${readings.map(quoted).join(' or ')}`;
  const fixes = readings.map((reading) => replaceWith(token, reading));
  return new SourceError('bad-number', message, token, { fixes });
}

/** The value of a `number` or `character` token. */
export function numberValue(token: Token): bigint {
  if (token.kind === 'character') return characterValue(token);
  if (SHORT_NUMBER.test(token.text)) return BigInt(Number(token.text));
  if (token.text.length > 2 * LIMITS.integerBits) throw integerTooLarge(token);
  if (!NUMBER.test(token.text)) throw numberError(token);
  return boundedInteger(BigInt(token.text.replaceAll('_', '')), token);
}

function characterValue(token: Token): bigint {
  const bytes = stringBytes(token);
  if (bytes.length === 1) return BigInt(bytes[0]);
  const message = 'single quotes hold one ASCII character; a string takes double quotes';
  throw new SourceError('bad-string', message, token);
}

const ESCAPES: Readonly<Record<string, number>> = {
  n: 10,
  r: 13,
  t: 9,
  0: 0,
  '\\': 92,
  '"': 34,
  "'": 39,
};
const encoder = new TextEncoder();

/** A part of a token, by offsets into its text. */
export function partOf(token: Token, from: number, to: number, kind = token.kind): Token {
  const { file, line, start, home, site, pasted } = token;
  const text = token.text.slice(from, to);
  return { kind, text, file, line, start: start + from, end: start + to, home, site, pasted };
}

/** The UTF-8 bytes of a quoted token, or of the part of it between two offsets. */
export function stringBytes(token: Token, from = 1, to = token.text.length - 1): Uint8Array {
  const text = token.text.slice(from, to);
  const bytes = new Uint8Array(3 * text.length);
  let length = 0;
  let done = 0;
  for (const { 0: escape, index } of text.matchAll(/\\(?:x[\da-fA-F]{2}|.?)/gs)) {
    const byte = escape.length === 4 ? parseInt(escape.slice(2), 16) : ESCAPES[escape[1]];
    if (byte === undefined) {
      const message = `unknown escape ${quoted(escape)}: there are \\n \\r \\t \\0 \\\\ \\" \\' and \\xNN`;
      throw new SourceError(
        'bad-string',
        message,
        partOf(token, from + index, from + index + escape.length),
      );
    }
    if (index > done)
      length += encoder.encodeInto(text.slice(done, index), bytes.subarray(length)).written;
    bytes[length++] = byte;
    done = index + escape.length;
  }
  length += encoder.encodeInto(text.slice(done), bytes.subarray(length)).written;
  return bytes.subarray(0, length);
}

const decoder = new TextDecoder();

export function stringText(token: Token, from = 1, to = token.text.length - 1): string {
  const text = token.text.slice(from, to);
  return text.includes('\\') ? decoder.decode(stringBytes(token, from, to)) : text;
}

/** A path has no escapes: a backslash in it, single or doubled, separates folders. */
export function pathText(token: Token): string {
  return token.text.slice(1, -1).replace(/\\+/g, '/');
}
