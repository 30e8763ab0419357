// Each file in programs/ checks itself with `.assert` and `expect`. Adding a file adds its tests.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { formatDiagnostic } from '../../../core/assembler/report';
import { faultDiagnostic } from '../../../core/machine/fault-report';
import { assembleFile, isSourceName } from '../../../host/source-files';
import { runProgram } from '../../support/programs';

const FOLDER = path.join(import.meta.dirname, 'programs');

describe.each(fs.readdirSync(FOLDER).filter(isSourceName))('%s', (name) => {
  const { diagnostics, program } = assembleFile(path.join(FOLDER, name));

  test('assembles', () => {
    expect(diagnostics.map((error) => formatDiagnostic(error))).toEqual([]);
  });

  test.for(program.tests.map((block) => [block.name, block] as const))('%s', ([, block]) => {
    const { machine, fault } = runProgram(program, { test: block });
    expect(fault && formatDiagnostic(faultDiagnostic(machine, fault))).toBeUndefined();
    expect(machine.cpu.pc).toBe(block.end);
  });
});
