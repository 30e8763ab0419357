import { expect } from 'vitest';
import { assemble, type Assembly } from '../../core/assembler/assemble';
import { formatFile } from '../../core/assembler/format';
import { lexLine } from '../../core/assembler/lexer';
import { parseFile } from '../../core/assembler/syntax';
import { diskFiles } from '../../host/source-files';
import { runProgram } from '../support/programs';
import type { Random } from '../support/random';
import { CORPUS, mutate, randomPieces } from './mutate';
import { fuzz } from './rounds';

const files = diskFiles();

function damagedFile(random: Random) {
  const { file, text } = random.pick(CORPUS);
  return { file, text: random.below(5) ? mutate(random, text) : randomPieces(random, 40) };
}

/** Which error a bad line gets is a guess that its indent may sway, so only a good program is compared. */
const meaningOf = ({ ok, program }: Assembly) =>
  ok &&
  JSON.stringify([
    program.instructions.map(({ definition, args }) => [definition.mnemonic, args]),
    [...program.data],
  ]);

fuzz(
  'the lexer accounts for every character of a line',
  3000,
  (random) => randomPieces(random, 12).replace(/[\r\n]/g, ''),
  (line) => {
    const { tokens, comments } = lexLine(line, 'main.sbs', 0);
    const pieces = [...tokens, ...comments].sort((a, b) => a.start - b.start);
    const visible = (text: string) => text.replace(/\s/g, '').replaceAll('\x1a', '');
    expect(visible(pieces.map(({ start, end }) => line.slice(start, end)).join(''))).toBe(
      visible(line),
    );
  },
);

fuzz(
  'assembly never throws, and each error lies inside its line',
  800,
  damagedFile,
  ({ file, text }) => {
    const assembly = assemble(text, { path: file, files });
    assembly.references();
    for (const { span } of assembly.diagnostics) {
      const line = assembly.files.get(span.file)!.lines[span.line] ?? '';
      expect(0 <= span.start && span.start <= span.end && span.end <= line.length).toBe(true);
    }
    if (assembly.ok)
      expect(runProgram(assembly.program, { maxSteps: 2000 }).machine.steps).toBeLessThanOrEqual(
        2000,
      );
  },
);

fuzz(
  'parsing with an earlier version gives what parsing afresh does',
  300,
  (random) => {
    const before = damagedFile(random).text;
    return { before, after: mutate(random, before) };
  },
  ({ before, after }) => {
    const earlier = parseFile('main.sbs', before);
    const [reused, fresh] = [earlier, undefined].map((from) => parseFile('main.sbs', after, from));
    expect(JSON.stringify([reused, earlier])).toBe(
      JSON.stringify([fresh, parseFile('main.sbs', before)]),
    );
  },
);

fuzz(
  'formatting is idempotent, and never changes the program',
  400,
  damagedFile,
  ({ file, text }) => {
    const formatted = formatFile(parseFile(file, text));
    expect(formatFile(parseFile(file, formatted))).toBe(formatted);
    const [before, after] = [text, formatted].map((version) =>
      meaningOf(assemble(version, { path: file, files })),
    );
    expect(after).toBe(before);
  },
);
