import type { Instruction } from '../assembler/program';
import { ADDRESS_REGISTER_BITS } from '../isa/address';
import type { Form } from '../isa/definition';
import { effectsOf, type RegisterUse } from '../isa/effects';
import type { Message } from '../isa/message';
import { isRegisterOperand } from '../isa/operands';
import { REGISTER_FILES } from '../isa/registers';

/** A set of registers: bit n stands for `REGISTERS[n]`. */
export type RegisterSet = number;

function setOf(uses: readonly RegisterUse[]): RegisterSet {
  let set = 0;
  for (const { register } of uses) set |= 1 << register.id;
  return set;
}

interface RegisterSets {
  readonly reads: RegisterSet;
  readonly writes: RegisterSet;
}

/** By form, then by `registerKey`. Every keystroke asks again for the same few. */
const knownSets = new Map<Form, Map<number, RegisterSets>>();

/** A number that tells apart all uses of one form that differ in a register. */
function registerKey({ form: { operands }, args }: Instruction): number {
  let key = 0;
  for (let index = 0; index < operands.length; index++) {
    if (operands[index].kind === 'address')
      key = (key << ADDRESS_REGISTER_BITS) | (args[index] & ((1 << ADDRESS_REGISTER_BITS) - 1));
    else if (isRegisterOperand(operands[index])) key = (key << 4) | args[index];
  }
  return key;
}

export function registerSetsOf(
  instruction: Instruction,
  messages: readonly Message[],
): RegisterSets {
  const { form } = instruction;
  const key = registerKey(instruction);
  let sets = knownSets.get(form)?.get(key);
  if (sets) return sets;
  const { reads, writes } = effectsOf(instruction, messages);
  sets = { reads: setOf(reads), writes: setOf(writes) };
  if (form.operands.some(({ kind }) => kind === 'message')) return sets;
  knownSets.set(form, (knownSets.get(form) ?? new Map<number, RegisterSets>()).set(key, sets));
  return sets;
}

export function includes(set: RegisterSet, id: number): boolean {
  return ((set >>> id) & 1) === 1;
}

export function highestOf(set: RegisterSet): number {
  return 31 - Math.clz32(set);
}

/** The place in `REGISTERS` of an operand; -1 if it is no register. */
export function registerAt({ form, args }: Instruction, operand: number): number {
  const spec = form.operands[operand];
  return isRegisterOperand(spec) ? REGISTER_FILES[spec.kind].firstId + args[operand] : -1;
}
