import { distance } from 'fastest-levenshtein';
import type { ErrorCode } from './codes';
import { replaceWith, SourceError } from './diagnostics';
import type { Token } from './lexer';

const LONGEST_NAME = 64;

const sortedLetters = (word: string): string => [...word].sort().join('');

/** The candidate that `word` is most likely a slip for, if any is close. */
export function closestName(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_NAME) return undefined;
  const wanted = word.toLowerCase();
  let best: string | undefined;
  let bestCost = Math.min(3, Math.max(1, Math.floor(word.length / 3))) + 0.1;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > bestCost) continue;
    const lower = candidate.toLowerCase();
    let cost = distance(wanted, lower);
    // Two swapped letters are one slip, and a likelier one than a wrong letter.
    if (cost === 2 && sortedLetters(wanted) === sortedLetters(lower)) cost = 0.9;
    if (cost < bestCost && cost < word.length) [best, bestCost] = [candidate, cost];
  }
  return best;
}

export function unknownName(
  code: ErrorCode,
  message: string,
  token: Token,
  candidates: Iterable<string>,
): SourceError {
  const meant = closestName(token.text, candidates);
  if (meant === undefined) return new SourceError(code, message, token);
  const fixes = token.pasted ? [] : [replaceWith(token, meant)];
  return new SourceError(code, `${message}; did you mean '${meant}'?`, token, { fixes });
}
