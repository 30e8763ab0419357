import { unpackAddress } from './address';
import type { Form } from './definition';
import type { Message } from './message';
import { isRegisterOperand } from './operands';
import { registerOf, STACK_POINTER, type Register } from './registers';

export interface RegisterUse {
  readonly register: Register;
  /** The index of the operand that names it; the stack pointer of `push` and `pop` has none. */
  readonly operand?: number;
}

export interface Effects {
  readonly reads: readonly RegisterUse[];
  readonly writes: readonly RegisterUse[];
}

/** Every register that an instruction reads or writes, also inside addresses and messages. */
export function effectsOf(
  { form, args }: { readonly form: Form; readonly args: readonly number[] },
  messages: readonly Message[],
): Effects {
  const reads: RegisterUse[] = [];
  const writes: RegisterUse[] = [];
  form.operands.forEach((spec, operand) => {
    if (isRegisterOperand(spec)) {
      const use = { register: registerOf(spec.kind, args[operand]), operand };
      if (spec.access !== 'write') reads.push(use);
      if (spec.access !== 'read') writes.push(use);
    } else if (spec.kind === 'address') {
      const { mode, base, extra } = unpackAddress(args[operand]);
      const use = { register: registerOf('scalar', base), operand };
      reads.push(use);
      if (mode === 'indexed') reads.push({ register: registerOf('scalar', extra), operand });
      if (mode === 'advance') writes.push(use);
    } else if (spec.kind === 'message') {
      for (const part of messages[args[operand]].parts) {
        if (typeof part !== 'string') reads.push({ register: part.register, operand });
      }
    }
  });
  if (form.touches === 'stack') {
    const use = { register: registerOf('scalar', STACK_POINTER) };
    reads.push(use);
    writes.push(use);
  }
  return { reads, writes };
}
