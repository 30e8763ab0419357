// Text from a PDF or from another assembler: say what it is, and show our spelling.
import { findInstruction } from '../isa/instruction-set';
import { findRegister } from '../isa/registers';
import { quoted, replaceWith, SourceError } from './diagnostics';
import type { Token } from './lexer';

const LOOKALIKES: readonly [RegExp, string, string][] = [
  [/[−–—‐‑‒]/, 'a Unicode minus or dash', '-'],
  [/[“”„‟″]/, 'a curly quote', '"'],
  [/[‘’‚‛′´`]/, 'a curly quote', "'"],
  [/[×·∗]/, 'a multiplication sign', '*'],
  [/[⊕ˆ]/, 'an xor or power sign', '^'],
  [/ﬁ/, 'a ligature', 'fi'],
  [/ﬂ/, 'a ligature', 'fl'],
];

export function foreignSyntax(token: Token, cause: string, ours: string): SourceError {
  return new SourceError('foreign-syntax', `${cause}: write ${quoted(ours)}`, token, {
    fixes: token.pasted ? [] : [replaceWith(token, ours)],
  });
}

function prefixedWordError(token: Token): SourceError | undefined {
  const word = token.text.slice(1);
  if (token.text.startsWith('#')) {
    const cause = "an immediate takes no '#', and a comment here needs a space after it";
    return word
      ? foreignSyntax(token, cause, word)
      : new SourceError('foreign-syntax', cause, token);
  }
  if (!token.text.startsWith('$')) return undefined;
  if (findRegister(word)) return foreignSyntax(token, "a register takes no '$'", word);
  if (!/^[\da-f_]+$/i.test(word)) return undefined;
  return foreignSyntax(token, "hexadecimal starts with '0x', not '$'", `0x${word}`);
}

function characterError(token: Token): SourceError {
  const { text } = token;
  const codePoint = (text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  const shown = `${quoted(text)} (U+${codePoint})`;
  const fullWidth = /[\uff01-\uff5e]/.test(text) ? text.normalize('NFKC') : undefined;
  const [, kind = 'a full-width character', ours = fullWidth] =
    LOOKALIKES.find(([pattern]) => pattern.test(text)) ?? [];
  if (ours !== undefined) {
    const fixes = [replaceWith(token, ours)];
    return new SourceError('bad-character', `${shown} is ${kind}: write ${ours}`, token, { fixes });
  }
  let advice = '';
  if (/[⁰¹²³⁴-⁹]/.test(text)) advice = ": write a power with '^', as in x^8";
  else if (/\p{L}/u.test(text)) advice = ': names are made of ASCII letters, digits and _';
  else if (text === '=') advice = ": write '.equ NAME, value' for a constant, and '==' to compare";
  else if (text === '@') advice = ": a comment starts with ';', and a local label with '.'";
  return new SourceError('bad-character', `unexpected character ${shown}${advice}`, token);
}

export function strayError(token: Token): SourceError {
  if (/^["']/.test(token.text)) {
    return new SourceError('bad-string', `the closing ${token.text[0]} is missing`, token);
  }
  return prefixedWordError(token) ?? characterError(token);
}

/** Whether the `||` at `index` joins instructions. Read as "or", it could pass unnoticed. */
function joinsInstructions(tokens: readonly Token[], index: number): boolean {
  if (index === 0 || index === tokens.length - 1) return true;
  const forms = findInstruction(tokens[index + 1].text)?.forms;
  const next = tokens.at(index + 2);
  if (!forms) return false;
  if (!next || next.text === '||') return forms.some((form) => form.operands.length === 0);
  return next.kind !== 'punctuation';
}

/** Throws for the first token of a statement, label aside, that cannot be ours. */
export function rejectStrays(tokens: readonly Token[]): void {
  tokens.forEach((token, index) => {
    if (token.kind === 'stray') throw strayError(token);
    if (token.text === '||' && joinsInstructions(tokens, index)) {
      throw new SourceError(
        'foreign-syntax',
        "there are no '||' bundles: write one instruction a line",
        token,
      );
    }
  });
}
