// In errors/, `; error: CODE at TEXT: WORDS` ends each line that must have an error. TEXT is what
// it underlines and WORDS a part of its message. No other line may have one.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ERROR_CODES } from '../../../core/assembler/codes';
import { assembleFile, isSourceName, readSource } from '../../../host/source-files';

const FOLDER = path.join(import.meta.dirname, 'errors');
const NAMES = fs.readdirSync(FOLDER).filter(isSourceName);
const linesOf = (name: string) => readSource(path.join(FOLDER, name)).text.split('\n');

function expectations(name: string) {
  return linesOf(name).flatMap((text, index) => {
    const [, code, underlined, words] = /; error: (\S+) at (.+?): (.+)$/.exec(text) ?? [];
    return code
      ? [{ line: index + 1, code, underlined, message: expect.stringContaining(words) }]
      : [];
  });
}

test.each(NAMES)('%s', (name) => {
  const lines = linesOf(name);
  const found = assembleFile(path.join(FOLDER, name)).diagnostics.map(
    ({ span, code, message }) => ({
      line: span.line + 1,
      code,
      underlined: lines[span.line].slice(span.start, span.end),
      message,
    }),
  );
  expect(found).toEqual(expectations(name));
});

test('every code has a case', () => {
  const covered = new Set(NAMES.flatMap(expectations).map(({ code }) => code));
  // A file that is binary cannot be a fixture; limits.test.ts has that case.
  expect(covered.add('not-text')).toEqual(new Set(Object.keys(ERROR_CODES)));
});
