// The request behind the GF inspector.
import path from 'node:path';
import { END_MARK } from '../../core/assembler/program';
import type { Requests } from '../requests/request';
import type { Runtime } from '../runtime/runtime';
import { Disassembler } from '../values/disassembly';
import { View } from '../values/view';
import { datapathOf } from './datapath';
import { memoryOf } from './memory';
import { checkSelection, registerParts } from './registers';
import type { Selection, Snapshot, SnapshotResponse } from './snapshot';

/** As it is written, unless macro parameters would hide what it does. */
function instructionText({ assembly, instruction }: View): string {
  const { definition, span } = instruction;
  if (definition === END_MARK) return 'The end of the code';
  const written = assembly.files.get(span.file)?.lines[span.line].slice(span.start, span.end);
  return written && !/\\\w/.test(written)
    ? written
    : new Disassembler(assembly).textOf(instruction);
}

function snapshotOf(runtime: Runtime, selection: Selection): Snapshot {
  const view = new View(runtime);
  const { span, scope } = view.instruction;
  return {
    step: runtime.machine.steps,
    place: `${path.basename(span.file)}:${span.line + 1}`,
    instruction: instructionText(view),
    field: scope.field?.name,
    datapath: datapathOf(view, selection.lane),
    ...registerParts(view, runtime.previous, selection),
    memory: memoryOf(view, runtime.previous, selection.address),
  };
}

export const INSPECTOR_REQUESTS: Requests = {
  'sandblaster/snapshot'({ runtime }, given?: Partial<Selection>): SnapshotResponse {
    const selection = { register: 0, vector: 0, lane: 0, ...given };
    checkSelection(selection);
    return runtime.isRunning ? {} : { snapshot: snapshotOf(runtime, selection) };
  },
};
