import { highestOf, registerAt, type Code } from './code';
import type { Call, State } from './state';
import { has, Trait, UNKNOWN, type Value } from './value';

/** An instruction that a lint may care about, as one caller or one round of a loop reaches it. */
export interface Sighting {
  readonly pc: number;
  readonly mnemonic: string;
  /** What each operand holds beforehand. */
  readonly operands: readonly Value[];
  readonly calls: Call | undefined;
}

export function isXor(mnemonic: string | undefined): boolean {
  return mnemonic === 'xor' || mnemonic === 'rxor';
}

export function isRemainder(mnemonic: string | undefined): boolean {
  return mnemonic === 'gfnormi' || mnemonic === 'rgfnorm';
}

export function isLeftShift(mnemonic: string): boolean {
  return mnemonic === 'slli' || mnemonic === 'sll' || mnemonic === 'rslli';
}

function matters(code: Code, pc: number, { registers }: State): boolean {
  const { gf, mnemonic } = code.instructions[pc].definition;
  if (gf) return true;
  for (let rest = code.reads[pc]; rest !== 0; rest ^= 1 << highestOf(rest)) {
    const value = registers[highestOf(rest)];
    if (value.kind === 'product') return true;
    if (has(value, Trait.freshRemainder) && isXor(mnemonic)) return true;
    if (value.constant !== undefined && isLeftShift(mnemonic)) return true;
  }
  return false;
}

/** GF instructions, all that read a product, sums of remainders, and shifts of constants. */
export function sight(code: Code, pc: number, state: State): Sighting | undefined {
  if (!matters(code, pc, state)) return undefined;
  const instruction = code.instructions[pc];
  const operands = instruction.args.map((_, index) => {
    const id = registerAt(instruction, index);
    return id < 0 ? UNKNOWN : state.registers[id];
  });
  return { pc, mnemonic: instruction.definition.mnemonic, operands, calls: state.calls };
}
