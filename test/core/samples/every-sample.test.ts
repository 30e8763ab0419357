// What all the samples promise alike.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { diagnose } from '../../../core/analysis/diagnose';
import { assemble } from '../../../core/assembler/assemble';
import { runTest } from '../../../core/machine/testing/run';
import { diskFiles } from '../../../host/source-files';
import { SAMPLES } from '../../support/paths';
import { sbs } from '../../support/sbs';
import { LAYOUTS, loadSample } from './load-sample';

const FILES = fs.readdirSync(SAMPLES).filter((file) => file.endsWith('.sbs'));

it.each(['check', 'test', 'fmt --check'])('the folder passes sbs %s', (command) => {
  expect(sbs([...command.split(' '), SAMPLES])).toMatchObject({ status: 0, stderr: '' });
});

describe.each(FILES)('%s', (file) => {
  it.each(LAYOUTS)('has no finding, and passes its tests, in the %s layout', (layout) => {
    const source = path.join(SAMPLES, file);
    const text = `.product ${layout}\n${fs.readFileSync(source, 'utf8')}`;
    const assembly = assemble(text, { path: source, files: diskFiles() });
    const { program } = assembly;
    expect(diagnose([assembly]).map(({ message }) => message)).toEqual([]);
    expect(program.tests).not.toHaveLength(0);
    for (const test of program.tests) {
      expect(runTest(program, test, { maxSteps: 1e7 }).failure, test.name).toBeUndefined();
    }
  });

  it('prints an example, and writes nothing, when it has no input', () => {
    const { status, output, console } = loadSample(path.basename(file, '.sbs'))();
    expect([status, output.length]).toEqual([0, 0]);
    expect(console).toMatch(/\w/);
  });
});

describe.each([
  ['aes-mixcolumns', 16, 16, {}],
  ['dvb-encode', 188, 204, {}],
  ['dvb-encode-horner', 188, 204, {}],
  ['dvb-encode-scalar', 188, 204, {}],
  ['dvb-decode', 204, 188, {}],
  ['dvb-decode-pgz', 204, 188, {}],
  ['dvb-decode-scalar', 204, 188, {}],
  ['dvb-decode-iterative', 408, 188, {}],
  ['rs-encode', 239, 255, {}],
  ['rs-decode', 255, 239, {}],
  ['rs-decode', 510, 239, { ERASURES: 1 }],
  ['mpe-fec-decode', 1020, 382, { ROWS: 2 }],
])('%s, from %i bytes to %i', (name, sizeIn, sizeOut, defines) => {
  const run = loadSample(name, { defines });

  it('does nothing with an empty input', () => {
    expect(run(new Uint8Array())).toMatchObject({
      status: 0,
      output: new Uint8Array(),
      console: '',
    });
  });

  it.each([1, sizeIn >> 1, sizeIn - 1])(
    'writes the whole blocks, then names %i bytes left',
    (rest) => {
      expect(run(new Uint8Array(2 * sizeIn + rest))).toMatchObject({
        status: 4,
        output: new Uint8Array(2 * sizeOut),
        console: expect.stringContaining(`has ${rest} of ${sizeIn} bytes`),
      });
    },
  );
});
