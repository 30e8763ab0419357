// The blocks that wait for a visit within one run of a routine.
import type { Block } from './graph';
import type { State } from './state';

export interface Arrival {
  readonly block: Block;
  /** What holds on every path that has arrived so far. */
  readonly state: State;
  readonly closesLoop: boolean;
  readonly turn: number;
}

/**
 * A block's turn comes after that of every block before it, so that all paths to it have met. A loop
 * goes round again only when its whole body is done, and an inner loop before an outer one.
 */
export class Agenda {
  /** The earliest turn is last. */
  private readonly waiting: Arrival[] = [];

  /** It takes over `state`. */
  add(block: Block, state: State, from?: Block): void {
    const { waiting } = this;
    const closesLoop = from !== undefined && block.rank <= from.rank;
    const turn = closesLoop ? block.loopEnd + 1 / (block.rank + 2) : block.rank;
    let [low, high] = [0, waiting.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (waiting[middle].turn > turn) low = middle + 1;
      else high = middle;
    }
    const arrival = { block, state, closesLoop, turn };
    if (low === waiting.length) waiting.push(arrival);
    else if (waiting[low].turn === turn) waiting[low].state.absorb(state);
    else waiting.splice(low, 0, arrival);
  }

  take(): Arrival | undefined {
    return this.waiting.pop();
  }
}
