/** Numbers that depend on the seed alone: a counter through MurmurHash3's 32-bit finaliser. */
export class SeededRandom {
  private counter: number;

  constructor(seed: number) {
    this.counter = scramble(seed);
  }

  /** A whole number from 0 to `bound` − 1. */
  below(bound: number): number {
    this.counter = (this.counter + 0x9e3779b9) | 0;
    return Math.floor((scramble(this.counter) / 2 ** 32) * bound);
  }
}

function scramble(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) >>> 0;
}
