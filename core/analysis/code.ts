import type { Assembly } from '../assembler/assemble';
import type { Instruction } from '../assembler/program';
import type { Span } from '../assembler/source';
import { effectsOf, type RegisterUse } from '../isa/effects';
import { isRegisterOperand } from '../isa/operands';
import { REGISTER_FILES } from '../isa/registers';

/** A set of registers: bit n stands for `REGISTERS[n]`. */
export type RegisterSet = number;

function setOf(uses: readonly RegisterUse[]): RegisterSet {
  let set = 0;
  for (const { register } of uses) set |= 1 << register.id;
  return set;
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

/** A program's instructions, with the registers that each reads and writes. */
export class Code {
  readonly instructions: readonly Instruction[];
  readonly reads: Int32Array;
  readonly writes: Int32Array;
  /** All that any instruction reads or writes. */
  readonly used: RegisterSet;
  readonly hasSeveralFields: boolean;

  constructor(readonly assembly: Assembly) {
    const { instructions, messages } = assembly.program;
    this.instructions = instructions;
    this.reads = new Int32Array(instructions.length);
    this.writes = new Int32Array(instructions.length);
    instructions.forEach((instruction, pc) => {
      const { reads, writes } = effectsOf(instruction, messages);
      this.reads[pc] = setOf(reads);
      this.writes[pc] = setOf(writes);
    });
    const first = instructions.find(({ scope }) => scope.field)?.scope.field;
    this.hasSeveralFields = instructions.some(({ scope }) => scope.field && scope.field !== first);
    this.used = this.reads.reduce((all, set, pc) => all | set | this.writes[pc], 0);
  }

  mnemonicAt(pc: number | undefined): string | undefined {
    return pc === undefined ? undefined : this.instructions[pc]?.definition.mnemonic;
  }

  lineOf({ file, line }: Span): string {
    return this.assembly.files.get(file)?.lines[line] ?? '';
  }

  textAt(span: Span): string {
    return this.lineOf(span).slice(span.start, span.end);
  }
}
