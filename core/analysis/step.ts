import type { Instruction } from '../assembler/program';
import type { ValueKind } from '../gf/bit-layout';
import type { Code } from './code';
import type { State } from './state';
import {
  has,
  makeValue,
  Trait,
  withConstant,
  withTraits,
  type Constant,
  type Value,
} from './value';

/** One instruction, about to be applied to a state. */
export class Step {
  constructor(
    readonly code: Code,
    readonly pc: number,
    readonly instruction: Instruction,
    readonly state: State,
    /** The result's bits, where they are known. */
    readonly constant: Constant | undefined,
  ) {}

  operand(index: number): Value {
    return this.state.operand(this.instruction, index);
  }

  make(kind: ValueKind, traits = 0, steps = 0, field = this.instruction.scope.field): Value {
    return makeValue(kind, this.pc, this.constant, field, traits, steps);
  }

  /** The same value in another place. */
  carry(value: Value): Value {
    if (has(value, Trait.unwritten)) return this.make('integer');
    return withConstant(value, this.constant);
  }

  /** A new value of the same kind. A partly reduced product stays its last remainder's doing. */
  derive(value: Value): Value {
    if (value.steps > 0) return this.carry(withTraits(value, Trait.severalOrigins));
    return this.make(value.kind, 0, 0, value.field);
  }
}
