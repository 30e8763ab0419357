import type { Cpu } from './cpu';
import type { Behaviour } from './definition';
import { LANE_COUNT } from './registers';

/** A SIMD instruction from the value of lane `index`, given the operands after the destination. */
export function eachLane(
  body: (cpu: Cpu, index: number, a: number, b: number, c: number) => number,
): Behaviour {
  return (cpu, destination, a, b, c) => {
    for (let index = 0; index < LANE_COUNT; index++) results[index] = body(cpu, index, a, b, c);
    for (let index = 0; index < LANE_COUNT; index++) {
      cpu.v[destination * LANE_COUNT + index] = results[index];
    }
  };
}

// Every lane is computed before any is written, so a destination may be a source.
const results = new Uint16Array(LANE_COUNT);

export function lane(cpu: Cpu, vector: number, index: number): number {
  return cpu.v[vector * LANE_COUNT + index];
}

/** An instruction that combines the same lane of two registers. */
export function pairwise(combine: (a: number, b: number, cpu: Cpu) => number): Behaviour {
  return (cpu, destination, a, b) => {
    for (let index = 0; index < LANE_COUNT; index++) {
      cpu.v[destination * LANE_COUNT + index] = combine(
        lane(cpu, a, index),
        lane(cpu, b, index),
        cpu,
      );
    }
  };
}

export function xorOfLanes(term: (index: number) => number): number {
  let sum = 0;
  for (let index = 0; index < LANE_COUNT; index++) sum ^= term(index);
  return sum;
}
