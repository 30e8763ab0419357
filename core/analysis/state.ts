import type { Instruction } from '../assembler/program';
import { MAX_MEMORY_SIZE } from '../isa/cpu';
import { LANE_COUNT, REGISTERS, STACK_POINTER } from '../isa/registers';
import { registerAt } from './register-sets';
import { INTEGER, join, makeValue, NO_ORIGIN, Trait, UNKNOWN, type Value } from './value';

/** The words that `push` has left on the stack, as far down as they are known. */
export interface Stack {
  readonly top: Value;
  readonly below: Stack | undefined;
  readonly depth: number;
}

/** The open calls, innermost first. */
export interface Call {
  readonly site: number;
  readonly outer: Call | undefined;
}

const DEEPEST_STACK = 64;

/** Past every memory, and still a small integer: `Infinity` would box a number in each state. */
export const ALL_MEMORY = 2 * MAX_MEMORY_SIZE;

function joinStacks(a: Stack | undefined, b: Stack | undefined): Stack | undefined {
  if (a === b) return a;
  if (!a || a.depth !== b?.depth) return undefined;
  const top = join(a.top, b.top);
  const below = joinStacks(a.below, b.below);
  return top === a.top && below === a.below ? a : { top, below, depth: a.depth };
}

/** What is known of the whole machine at one place. */
export class State {
  stack: Stack | undefined = undefined;
  calls: Call | undefined = undefined;
  /** Memory outside these addresses still holds the program's data. */
  storedFrom = 0;
  storedTo = ALL_MEMORY;

  /** `registers` is in the order of `REGISTERS`. */
  constructor(readonly registers: Value[] = REGISTERS.map(() => UNKNOWN)) {}

  static atStart(): State {
    const zeros = new Array<number>(LANE_COUNT).fill(0);
    const state = new State(
      REGISTERS.map(({ file }) =>
        makeValue('integer', NO_ORIGIN, file === 'vector' ? zeros : 0, undefined, Trait.unwritten),
      ),
    );
    state.registers[STACK_POINTER] = INTEGER;
    state.storedFrom = ALL_MEMORY;
    state.storedTo = 0;
    return state;
  }

  /** What an instruction's operand holds; unknown if it is no register. */
  operand(instruction: Instruction, index: number): Value {
    const id = registerAt(instruction, index);
    return id < 0 ? UNKNOWN : this.registers[id];
  }

  copy(): State {
    const copy = new State(this.registers.slice());
    copy.stack = this.stack;
    copy.calls = this.calls;
    copy.storedFrom = this.storedFrom;
    copy.storedTo = this.storedTo;
    return copy;
  }

  /** Keeps only what holds of `other` too, and tells whether that lost anything. */
  absorb(other: State): boolean {
    const { registers, stack, storedFrom, storedTo } = this;
    let changed = false;
    for (let id = 0; id < registers.length; id++) {
      const mine = registers[id];
      if (mine === other.registers[id]) continue;
      registers[id] = join(mine, other.registers[id]);
      changed ||= registers[id] !== mine;
    }
    this.stack = joinStacks(stack, other.stack);
    this.noteStore(other.storedFrom, other.storedTo);
    return (
      changed || this.stack !== stack || this.storedFrom < storedFrom || this.storedTo > storedTo
    );
  }

  noteStore(from = 0, to = ALL_MEMORY): void {
    this.storedFrom = Math.min(this.storedFrom, from);
    this.storedTo = Math.max(this.storedTo, Math.min(to, ALL_MEMORY));
  }

  push(top: Value): void {
    const below = this.stack?.depth === DEEPEST_STACK ? undefined : this.stack;
    this.stack = { top, below, depth: (below?.depth ?? 0) + 1 };
  }

  pop(): Value {
    const top = this.stack?.top ?? UNKNOWN;
    this.stack = this.stack?.below;
    return top;
  }

  /** After code that could have done anything. */
  forget(): void {
    this.registers.fill(UNKNOWN);
    this.stack = undefined;
    this.noteStore();
  }
}
