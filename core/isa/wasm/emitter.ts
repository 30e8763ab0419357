import type { ProductLayout } from '../../gf/datapath';
import type { Place } from './access';
import type { Scalar } from './i32';
import type { Planes } from './planes';
import type { Value } from './value';

/** Builds a constant table. It is called once a program, so keep the function itself. */
export type Table = () => Uint8Array;

/**
 * What a translation sees of the machine. A translation never raises a fault: it leaves that to
 * the interpreter, through `claim` or `bailIf`, before it has changed anything.
 */
export interface Emitter {
  readonly productLayout: ProductLayout;

  r(index: number): Value;
  ac(index: number): Value;
  v(index: number): Planes;
  setR(index: number, value: Scalar): void;
  setAc(index: number, value: Value): void;
  setV(index: number, value: Planes): void;

  /** Hands this instruction to the interpreter where `condition` is not 0. */
  bailIf(condition: Value): void;
  /** Where `size` bytes at a machine address lie. It bails out unless they are all in range. */
  claim(address: Value, size: number): Place;
  load(place: Place, size: number): Value;
  store(place: Place, size: number, value: Value): void;
  /** Move `length` bytes between a machine address and the host. They bail out if they cannot. */
  readInput(address: Value, length: Value): void;
  writeOutput(address: Value, length: Value): void;
  /** The address of a table. */
  table(table: Table): number;
  /** Computes only one of two lists of values: `then` if `condition` is not 0. */
  choose(condition: Value, then: () => Value[], otherwise: () => Value[]): Value[];

  branch(condition: Value, label: number): void;
  jump(label: number): void;
  call(label: number): void;
  ret(): void;
}

/** Emits what a `Behaviour` does, for the same operands. */
export type Translation = (to: Emitter, a: number, b: number, c: number, d: number) => void;
