import { abridged, chainNotes, type Diagnostic, type Note } from '../assembler/diagnostics';
import type { Fault } from '../isa/fault';
import type { Machine } from './machine';
import { routineName } from './routines';

function callNotes(machine: Machine): Note[] {
  const { program } = machine;
  const stack = machine.callStack();
  const notes = stack.slice(1).map((call, depth) => ({
    span: program.instructions[call].span,
    message: `in '${routineName(program, stack[depth])}', called here from '${routineName(program, call)}'`,
  }));
  return abridged(notes, 'calls');
}

/** The fault that `machine` has stopped on, with its line, its macros and the call stack. */
export function faultDiagnostic(machine: Machine, { code, message }: Fault): Diagnostic {
  const { span, scope } = machine.program.instructions[machine.cpu.pc];
  const notes = [...chainNotes(scope.frame), ...callNotes(machine)];
  return { severity: 'error', code, message, span, notes, fixes: [] };
}
