// `; sbs-ignore CODE` silences a finding on its line, or, alone on a line, on the next statement.
// `; sbs-ignore-file CODE` does so for a whole file. Without a code, either silences every finding.
import type { Fix } from '../assembler/diagnostics';
import type { Span } from '../assembler/source';
import type { ParsedFile } from '../assembler/syntax';
import { isRuleCode, type Finding } from './rules';

const MARK = 'sbs-ignore';
const DIRECTIVE = /\bsbs-ignore(-file)?(?![\w-])((?:[ \t,]+[a-z][\w-]*)*)/g;
const WHOLE_FILE = -1;
const EVERY_CODE = '*';

type Silences = Map<number, string[]>;

/** The line of the first statement at or below `line`. */
function statementLineFrom({ statements }: ParsedFile, line: number): number {
  let [low, high] = [0, statements.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (statements[middle].line < line) low = middle + 1;
    else high = middle;
  }
  return statements[low]?.line ?? line;
}

function readSilences(file: ParsedFile): Silences {
  const silences: Silences = new Map();
  for (const { line, start, end } of file.text.includes(MARK) ? file.comments : []) {
    for (const [, isForFile, list] of file.lines[line].slice(start, end).matchAll(DIRECTIVE)) {
      const key = isForFile ? WHOLE_FILE : statementLineFrom(file, line);
      const codes = list === '' ? [EVERY_CODE] : list.split(/[ \t,]+/).filter(isRuleCode);
      silences.set(key, [...new Set([...(silences.get(key) ?? []), ...codes])]);
    }
  }
  return silences;
}

const silencesByFile = new WeakMap<ParsedFile, Silences>();

export function isSilenced(code: string, file: ParsedFile, line: number): boolean {
  const silences = silencesByFile.get(file) ?? readSilences(file);
  silencesByFile.set(file, silences);
  return [line, WHOLE_FILE].some((key) =>
    silences.get(key)?.some((silenced) => silenced === code || silenced === EVERY_CODE),
  );
}

/** Adds the comment to a finding's line in `file`. An assembler's error cannot be silenced. */
export function silencingFix({ code, span }: Finding, file: ParsedFile): Fix | undefined {
  if (!isRuleCode(code)) return undefined;
  const end = file.lines[span.line].trimEnd().length;
  const place: Span = { file: span.file, line: span.line, start: end, end };
  return {
    title: `Silence ${code} on this line`,
    edits: [{ span: place, text: ` ; ${MARK} ${code}` }],
  };
}
