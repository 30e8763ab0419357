import { createHash } from 'node:crypto';
import type { Machine } from '../../core/machine/machine';

/** All that decides how a run goes on, as plain data. */
export function stateOf(machine: Machine) {
  const { r, v, ac, memory, bytesRead, bytesWritten, linesPrinted } = machine.cpu;
  return {
    steps: machine.steps,
    calls: machine.callStack(),
    registers: [...r, ...v, ...ac].join(),
    memory: createHash('md5').update(memory).digest('hex'),
    positions: [bytesRead, bytesWritten, linesPrinted],
  };
}
