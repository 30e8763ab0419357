import type { CpuSetup } from '../isa/cpu';
import type { Form, InstructionDefinition } from '../isa/definition';
import type { Scope } from './scope';
import type { Span } from './source';

export interface Instruction {
  readonly definition: InstructionDefinition;
  readonly form: Form;
  /** One number an operand; `Operand` says what it means. */
  readonly args: readonly number[];
  /** From the mnemonic to the last operand. In a macro it is the line of the body. */
  readonly span: Span;
  /** Each operand as written. One that is a whole macro argument lies in the call. */
  readonly operandSpans: readonly Span[];
  /** The field, names and chain of expansions at this line. */
  readonly scope: Scope;
}

/** Where a branch, a jump or a call goes. */
export function targetOf({ form, args }: Instruction): number | undefined {
  return form.operands.at(-1)?.kind === 'target' ? args.at(-1) : undefined;
}

export interface Test {
  readonly name: string;
  /** The `.test` line. */
  readonly span: Span;
  readonly endSpan: Span;
  readonly entry: number;
  /** The index of its `END_MARK`. */
  readonly end: number;
}

export interface Program extends CpuSetup {
  /** The program's own code, an `END_MARK`, then each test's code with an `END_MARK` of its own. */
  readonly instructions: readonly Instruction[];
  readonly entry: number;
  /** The index of the `END_MARK` after the program's own code. */
  readonly end: number;
  /** What memory holds at the start, from `DATA_START` on. */
  readonly data: Uint8Array;
  readonly tests: readonly Test[];
}

function marker(mnemonic: string, summary: string): InstructionDefinition {
  const form: Form = { operands: [], flow: 'stop', run() {} };
  return { mnemonic, summary, origin: 'ours', group: 'Markers', forms: [form] };
}

/** Stands past the last instruction. A run that reaches it is over; it is never executed. */
export const END_MARK = marker('(end)', 'The end of the code.');

/** Holds the place of a line that has an error, so that the labels after it keep their values. */
export const BAD_LINE = marker('(error)', 'A line that did not assemble.');
