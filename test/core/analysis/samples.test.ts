import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { diagnose } from '../../../core/analysis/diagnose';
import { assemble, type Assembly } from '../../../core/assembler/assemble';
import type { Instruction } from '../../../core/assembler/program';
import { spanKey } from '../../../core/assembler/source';
import { assembleFile, diskFiles } from '../../../host/source-files';
import { SAMPLES } from '../../support/paths';
import { applyFix } from './apply-fix';
import { expectConstantsToHold } from './watch-run';

const NAMES = fs.readdirSync(SAMPLES).filter((name) => name.endsWith('.sbs'));
const load = (name: string) => assembleFile(path.join(SAMPLES, name));

/** Makes one slip in a remainder instruction. */
const SLIPS: Record<
  string,
  (remainder: Instruction) => { span: Instruction['span']; text: string }
> = {
  'J is one too high': ({ operandSpans, args }) => ({
    span: operandSpans[3],
    text: `${args[3] + 1}`,
  }),
  'J is one too low': ({ operandSpans, args }) => ({
    span: operandSpans[3],
    text: `${args[3] - 1}`,
  }),
};

function warningsAfter({ path: root, files }: Assembly, edit: ReturnType<(typeof SLIPS)[string]>) {
  const edited = applyFix(files.get(edit.span.file)!.text, { title: '', edits: [edit] });
  const openText = (file: string) => (file === edit.span.file ? edited : files.get(file)?.text);
  const assembly = assemble(openText(root)!, { path: root, files: diskFiles({ openText }) });
  return diagnose([assembly]).filter(({ severity }) => severity !== 'hint');
}

describe.each(NAMES)('%s', (name) => {
  test('has no finding', () => expect(diagnose([load(name)])).toEqual([]));

  test('every constant that is claimed is what the machine has', () => {
    expect(expectConstantsToHold(load(name), 5000)).toBeGreaterThan(0);
  });
});

describe.each(['dvb-decode.sbs', 'dvb-decode-scalar.sbs', 'rs-decode.sbs'])('%s', (name) => {
  test.each(Object.keys(SLIPS))('is caught wherever %s', { timeout: 60_000 }, (slip) => {
    const assembly = load(name);
    const remainders = assembly.program.instructions.filter(
      ({ definition }) => definition.gf?.operation === 'remainder',
    );
    const byLine = new Map(remainders.map((remainder) => [spanKey(remainder.span), remainder]));
    expect(byLine.size).toBeGreaterThan(0);
    for (const remainder of byLine.values()) {
      const edit = SLIPS[slip](remainder);
      const found = warningsAfter(assembly, edit).map(({ code, span }) => [code, spanKey(span)]);
      expect(found).toEqual([['wrong-j', spanKey(edit.span)]]);
    }
  });
});
