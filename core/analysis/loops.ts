// A loop's first round is followed apart from the later ones. Where they met, an element that enters
// and a product that comes round would make "unknown", and hide the missing remainder.
import type { Arrival } from './agenda';
import type { Code } from './code';
import type { Block } from './graph';
import type { State } from './state';
import { sameConstant, withConstant } from './value';

interface Rounds {
  readonly seen: State;
  readonly isFirst: boolean;
}

/** The loops of one run of a routine. */
export class Loops {
  private readonly rounds = new Map<Block, Rounds>();

  constructor(private readonly code: Code) {}

  /** The state for another round from a loop's head; none if that would show nothing new. */
  enter({ block, state, closesLoop }: Arrival, isThrifty: boolean): State | undefined {
    const rounds = this.rounds.get(block);
    if (!rounds || (!closesLoop && !isThrifty)) return this.begin(block, state, true);
    const { seen, isFirst } = rounds;
    if (state.storedFrom < seen.storedFrom || state.storedTo > seen.storedTo) state.noteStore();
    if (isFirst && !isThrifty) {
      this.forgetCounters(state, seen);
      return seen.absorb(state) ? this.begin(block, state, false) : undefined;
    }
    return seen.absorb(state) || !closesLoop ? seen.copy() : undefined;
  }

  private begin(block: Block, state: State, isFirst: boolean): State {
    this.rounds.set(block, { seen: state.copy(), isFirst });
    return state;
  }

  /** A computed constant that has changed will change again; a flag that `li` has set will not. */
  private forgetCounters({ registers }: State, before: State): void {
    for (let id = 0; id < registers.length; id++) {
      const [value, old] = [registers[id], before.registers[id]];
      if (value === old || sameConstant(value.constant, old.constant)) continue;
      if (this.code.mnemonicAt(value.origin) !== 'li')
        registers[id] = withConstant(value, undefined);
    }
  }
}
