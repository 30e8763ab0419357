import { findRegister } from '../isa/registers';
import type { Scope } from './scope';
import type { Span } from './source';

/**
 * A `name` may start with `.`, or with `%` if it is a register. A `number` is any word that starts
 * with a digit, and a `parameter` is `\name`. `stray` is text that belongs to no token.
 */
export type TokenKind =
  'name' | 'number' | 'string' | 'character' | 'parameter' | 'punctuation' | 'stray';

export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
  /** For a token of a macro's argument: the scope of the call that it was written in. */
  readonly home?: Scope;
  /** For such a token: the `\name` that it stands in for. */
  readonly site?: Span;
  /** Joined from pieces, as in `v\n`, so its text stands nowhere in the source. */
  readonly pasted?: boolean;
}

export interface LexedLine {
  readonly tokens: Token[];
  /** Each comment, or the part of a block comment that lies on this line. */
  readonly comments: Span[];
  readonly endsInComment: boolean;
}

const SPACE = /[\s\u200b\x1a]/; // eslint-disable-line no-control-regex -- DOS ends files with 0x1a
const PAIRS = new Set(['<<', '>>', '<=', '>=', '==', '!=', '&&', '||']);
const SINGLES = new Set('+-*/%&|^~!<>?:,()[]');

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isWordCharacter(code: number): boolean {
  const letter = code | 32;
  return (letter >= 97 && letter <= 122) || code === 95 || isDigit(code);
}

function wordEnd(text: string, from: number): number {
  let end = from;
  while (isWordCharacter(text.charCodeAt(end))) end++;
  return end;
}

/** Past the closing quote; -1 if the line has none. */
function quotedEnd(text: string, start: number): number {
  for (let index = start + 1; index < text.length; index++) {
    if (text[index] === text[start]) return index + 1;
    if (text[index] === '\\') index++;
  }
  return -1;
}

export function isWord({ kind }: Token): boolean {
  return kind === 'name' || kind === 'number' || kind === 'parameter';
}

/** How many tokens a leading `label:` takes, colon included; 0 if there is none. */
export function labelLength(tokens: readonly Token[]): number {
  let count = 0;
  while (count < tokens.length && isWord(tokens[count])) {
    const joins =
      count === 0 || tokens[count].kind === 'parameter' || tokens[count - 1].kind === 'parameter';
    if (!joins || (count > 0 && tokens[count - 1].end !== tokens[count].start)) break;
    count++;
  }
  return count > 0 && tokens[count]?.text === ':' ? count + 1 : 0;
}

function startsLineComment(text: string, at: number, before: readonly Token[]): boolean {
  if (text[at] === ';' || (text[at] === '/' && text[at + 1] === '/')) return true;
  if (text[at] !== '#') return false;
  return (
    at + 1 === text.length || SPACE.test(text[at + 1]) || labelLength(before) === before.length
  );
}

function scanToken(text: string, start: number, previous: Token | undefined): [TokenKind, number] {
  const code = text.charCodeAt(start);
  if (isWordCharacter(code)) return [isDigit(code) ? 'number' : 'name', wordEnd(text, start)];
  const first = text[start];
  if (first === ',') return ['punctuation', start + 1];
  if (first === '"' || first === "'") {
    const end = quotedEnd(text, start);
    return end < 0 ? ['stray', text.length] : [first === '"' ? 'string' : 'character', end];
  }
  const end = wordEnd(text, start + 1);
  if (first === '.' && (end > start + 1 || text[end] === '\\')) return ['name', end];
  if (first === '\\' && end > start + 1) return ['parameter', end];
  if (first === '%' && findRegister(text.slice(start, end))) {
    const isRemainder =
      previous?.end === start && (isWord(previous) || /[)\]]/.test(previous.text));
    if (!isRemainder) return ['name', end];
  }
  if (PAIRS.has(text.slice(start, start + 2))) return ['punctuation', start + 2];
  if (SINGLES.has(first)) return ['punctuation', start + 1];
  if (first === '#' || first === '$') return ['stray', end];
  return ['stray', start + ((text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1)];
}

/** Splits one line. It never fails, and stops after `maxTokens` tokens and comments. */
export function lexLine(
  text: string,
  file: string,
  line: number,
  startsInComment = false,
  maxTokens = Infinity,
): LexedLine {
  const tokens: Token[] = [];
  const comments: Span[] = [];
  let inComment = startsInComment;
  let start = 0;
  while (start < text.length && tokens.length + comments.length < maxTokens) {
    const code = text.charCodeAt(start);
    let end = start + 1;
    if (inComment || (code === 47 && text[end] === '*')) {
      const close = text.indexOf('*/', inComment ? start : start + 2);
      inComment = close < 0;
      end = inComment ? text.length : close + 2;
      comments.push({ file, line, start, end });
    } else if (code === 32 || ((code < 32 || code > 126) && SPACE.test(text[start]))) {
      // White space only separates tokens.
    } else if (startsLineComment(text, start, tokens)) {
      end = text.length;
      comments.push({ file, line, start, end });
    } else {
      const scanned = scanToken(text, start, tokens[tokens.length - 1]);
      end = scanned[1];
      tokens.push({ kind: scanned[0], text: text.slice(start, end), file, line, start, end });
    }
    start = end;
  }
  return { tokens, comments, endsInComment: inComment };
}

/** The span of some tokens: where they were written if that is one place, else in the macro's body. */
export function spanOf(tokens: readonly Token[]): Span {
  let first: Span = tokens[0];
  let last: Span = tokens[tokens.length - 1];
  const [firstSite, lastSite] = [tokens[0].site, tokens[tokens.length - 1].site];
  const together =
    first.line === last.line && first.file === last.file && first.start <= last.start;
  if (firstSite !== lastSite || !together) [first, last] = [firstSite ?? first, lastSite ?? last];
  return { file: first.file, line: first.line, start: first.start, end: last.end };
}

export function textOf(tokens: readonly Token[]): string {
  const spaced = (token: Token, index: number): boolean =>
    index > 0 && tokens[index - 1].end !== token.start;
  return tokens.map((token, index) => (spaced(token, index) ? ' ' : '') + token.text).join('');
}
