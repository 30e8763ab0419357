// Range checks. Accesses in one block at fixed distances from each other share the first one's check:
// if it fails, one of them will fault, and the interpreter finds out which.
import { DATA_START, STATE_OFFSETS } from '../../isa/cpu';
import type { Place } from '../../isa/wasm/access';
import { add, ltU, or, splitSum, sub, valueOf } from '../../isa/wasm/i32';
import type { Value } from '../../isa/wasm/value';
import type { Statement } from './encoder';

/** The bytes from `low` up to `high`, counted from `address`, which is a base plus `offset`. */
interface Check {
  readonly address: Value;
  readonly offset: number;
  readonly test: Statement | undefined;
  low: number;
  high: number;
}

/** A `Place` cannot have a negative offset, and the machine's memory starts only so far in. */
const MAX_DISTANCE = STATE_OFFSETS.memory;

export class BoundsChecks {
  private readonly checks = new Map<Value, Check>();

  /** `bailIf` gives the statement that tests the condition, unless that is known to be 0. */
  constructor(
    private readonly memorySize: number,
    private readonly bailIf: (condition: Value) => Statement | undefined,
  ) {}

  claim(address: Value, size: number): Place {
    const { base, offset } = splitSum(address);
    const check = this.checks.get(base);
    const distance = offset - (check?.offset ?? 0);
    if (check?.test && Math.abs(distance) <= MAX_DISTANCE) {
      check.low = Math.min(check.low, distance);
      check.high = Math.max(check.high, distance + size);
      check.test.args = [this.isOutside(check.address, check.low, check.high)];
      return { index: check.address, offset: STATE_OFFSETS.memory + distance };
    }
    const test = this.bailIf(this.isOutside(address, 0, size));
    this.checks.set(base, { address, offset, test, low: 0, high: size });
    return { index: address, offset: STATE_OFFSETS.memory };
  }

  /** For a length that only the run knows. Gives the address in WebAssembly's memory. */
  claimRun(address: Value, length: Value): Value {
    this.bailIf(or(this.isOutside(address, 0, 0), ltU(sub(this.memorySize, address), length)));
    return add(address, STATE_OFFSETS.memory);
  }

  /** What follows a branch may never run, so it must not widen a check before the branch. */
  endBlock(): void {
    this.checks.clear();
  }

  private isOutside(address: Value, low: number, high: number): Value {
    const room = this.memorySize - DATA_START - (high - low);
    return room < 0 ? valueOf(1) : ltU(room, add(address, low - DATA_START));
  }
}
