// WebAssembly expressions, as a graph. Making a value emits nothing, so an unused one costs nothing.

export const I32 = 0x7f;
export const I64 = 0x7e;
export const V128 = 0x7b;
export type ValueType = typeof I32 | typeof I64 | typeof V128;

export type Bytes = readonly number[];

export const NO_LOCAL = -1;

let valuesMade = 0;

/** The result of the instruction `code` on `args`, and what is known of it before the run. */
export class Value {
  /** Orders values by age. */
  readonly serial = valuesMade++;
  /** Cheaper to emit again than to keep in a local. */
  trivial = false;
  /** For a scalar: its value, if that is fixed. */
  constant: number | undefined = undefined;
  /** For a scalar: the bits that may be 1. */
  ones = -1;
  /** For a vector: the scalar that each of its bytes holds, if they are all the same. */
  fill: Value | undefined = undefined;

  /** The encoder's notes. It leaves them as it found them. */
  uses = 0;
  local = NO_LOCAL;

  constructor(
    readonly type: ValueType,
    readonly code: Bytes,
    readonly args: readonly Value[] = [],
  ) {}
}

/** The serial of the next value to be made. */
export function nextSerial(): number {
  return valuesMade;
}

/** LEB128, the format's way to write a number. */
export function unsigned(number: number): number[] {
  const bytes = [];
  let rest = number;
  for (; rest >= 0x80; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  bytes.push(rest);
  return bytes;
}

export function signed(number: number): number[] {
  const bytes = [];
  let rest = number | 0;
  for (; rest >= 0x40 || rest < -0x40; rest >>= 7) bytes.push((rest & 0x7f) | 0x80);
  bytes.push(rest & 0x7f);
  return bytes;
}
