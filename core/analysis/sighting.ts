import type { Code } from './code';
import { highestOf } from './register-sets';
import type { Call, State } from './state';
import { has, sameConstant, Trait, type Value } from './value';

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

function isSame(a: Value, b: Value): boolean {
  if (a.kind !== b.kind || a.origin !== b.origin || a.traits !== b.traits) return false;
  return a.steps === b.steps && a.field === b.field && sameConstant(a.constant, b.constant);
}

/** Keeps GF instructions, all that read a product, sums of remainders, and shifts of constants. */
export class Sightings {
  readonly all: Sighting[] = [];
  private readonly latest: (Sighting | undefined)[];

  constructor(private readonly code: Code) {
    this.latest = code.instructions.map(() => undefined);
  }

  observe(pc: number, state: State): void {
    if (matters(this.code, pc, state) && !this.repeats(pc, state)) this.add(pc, state);
  }

  private add(pc: number, state: State): void {
    const instruction = this.code.instructions[pc];
    const operands = new Array<Value>(instruction.args.length);
    for (let index = 0; index < operands.length; index++)
      operands[index] = state.operand(instruction, index);
    const sighting = {
      pc,
      mnemonic: instruction.definition.mnemonic,
      operands,
      calls: state.calls,
    };
    this.all.push(sighting);
    this.latest[pc] = sighting;
  }

  /** Another caller is news only where it may bring another field. */
  private repeats(pc: number, state: State): boolean {
    const latest = this.latest[pc];
    if (!latest || (latest.calls !== state.calls && this.code.hasSeveralFields)) return false;
    const instruction = this.code.instructions[pc];
    for (let index = 0; index < latest.operands.length; index++) {
      if (!isSame(latest.operands[index], state.operand(instruction, index))) return false;
    }
    return true;
  }
}
