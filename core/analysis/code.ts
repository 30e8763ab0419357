import type { Assembly } from '../assembler/assemble';
import type { Instruction } from '../assembler/program';
import type { Span } from '../assembler/source';
import type { ValueKind } from '../gf/bit-layout';
import type { Field } from '../gf/field';
import { registerSetsOf, type RegisterSet } from './register-sets';

/** A program's instructions, with the registers that each reads and writes. */
export class Code {
  readonly instructions: readonly Instruction[];
  readonly reads: Int32Array;
  readonly writes: Int32Array;
  /** All that any instruction reads or writes. */
  readonly used: RegisterSet = 0;
  readonly hasSeveralFields: boolean;
  /** By instruction: the answers that `kindOfLiteral` has given. */
  readonly literalKinds: (ValueKind | undefined)[];

  constructor(readonly assembly: Assembly) {
    const { instructions, messages } = assembly.program;
    this.instructions = instructions;
    this.reads = new Int32Array(instructions.length);
    this.writes = new Int32Array(instructions.length);
    this.literalKinds = new Array<undefined>(instructions.length);
    const fields = new Set<Field>();
    for (let pc = 0; pc < instructions.length; pc++) {
      const { reads, writes } = registerSetsOf(instructions[pc], messages);
      this.reads[pc] = reads;
      this.writes[pc] = writes;
      this.used |= reads | writes;
      const { field } = instructions[pc].scope;
      if (field) fields.add(field);
    }
    this.hasSeveralFields = fields.size > 1;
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
