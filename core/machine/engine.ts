import type { Fault } from '../isa/fault';

export const ENGINE_NAMES = ['interpreter', 'wasm'] as const;
export type EngineName = (typeof ENGINE_NAMES)[number];

/** Where a slice must stop early. Pass the same objects again, and an engine can reuse its work. */
export interface Stops {
  /** Instructions to stop before. The first of a slice is exempt, so that a run can resume. */
  readonly breakpoints?: ReadonlySet<number>;
  /** Stop after a `ret` that leaves fewer calls open than this. */
  readonly minDepth?: number;
}

/**
 * Why a slice ended. When its last step also reaches a stop, the stop is the reason.
 *
 * - `halted`: by `halt`, or `ret` with no call open. `pc` stays on that instruction.
 * - `ended`: `pc` is on the mark past the last instruction, or on that of an `.endtest`.
 * - `fault`: `pc` is on the instruction that faulted, which changed nothing and was not counted.
 */
export type Stop =
  | { readonly reason: 'budget' | 'interrupt' | 'breakpoint' | 'returned' | 'halted' | 'ended' }
  | { readonly reason: 'fault'; readonly fault: Fault };

/** What engines share besides the `Cpu`. */
export interface Progress {
  steps: number;
  /** Set from inside a host call, to end the slice after that instruction. */
  interrupted: boolean;
  /** How often each instruction has executed. */
  readonly counts: Float64Array;
  /** How often each branch, jump, call and return has moved control. */
  readonly taken: Float64Array;
}

export interface Engine {
  /** Executes at most `budget` instructions. */
  run(budget: number, stops: Stops): Stop;
  /** Brings `counts` and `taken` up to date. Until then they lag. */
  settleCounts(): void;
}
