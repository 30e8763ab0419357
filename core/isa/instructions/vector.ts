import type { Cpu } from '../cpu';
import { defineGroup } from '../definition';
import { eachLane, lane, pairwise, xorOfLanes } from '../lanes';
import { immediate, reads, updates, writes } from '../operands';
import { LANE_COUNT } from '../registers';

const UNARY = [writes('vd'), reads('va')];
const BINARY = [...UNARY, reads('vb')];
const SHIFT = [...UNARY, immediate('n', 0, 15)];
const LANE = immediate('LANE', 0, 15);
const LANE_REGISTER = reads('rb', 'low4');

function getLane(cpu: Cpu, rd: number, va: number, index: number): void {
  cpu.r[rd] = lane(cpu, va, index) << 16;
}

function setLane(cpu: Cpu, vd: number, ra: number, index: number): void {
  cpu.v[vd * LANE_COUNT + index] = cpu.r[ra] >>> 16;
}

export const VECTOR = defineGroup('SIMD', 'ours', {
  rzero: { summary: 'Set every lane to 0.', operands: [writes('vd')], run: eachLane(() => 0) },
  rmov: {
    summary: 'Copy `va` to `vd`.',
    operands: UNARY,
    run: eachLane((cpu, i, va) => lane(cpu, va, i)),
  },
  rxor: {
    summary: 'Bitwise xor in each lane: 16 additions in GF(2^K).',
    operands: BINARY,
    run: pairwise((a, b) => a ^ b),
  },
  rand: { summary: 'Bitwise and in each lane.', operands: BINARY, run: pairwise((a, b) => a & b) },
  ror: { summary: 'Bitwise or in each lane.', operands: BINARY, run: pairwise((a, b) => a | b) },
  radd: {
    summary: 'Integer `va + vb` in each lane, wrapping at 16 bits.',
    operands: BINARY,
    run: pairwise((a, b) => a + b),
  },
  rsub: {
    summary: 'Integer `va − vb` in each lane, wrapping at 16 bits.',
    operands: BINARY,
    run: pairwise((a, b) => a - b),
  },
  rslli: {
    summary: 'Shift each lane left by `n` bits.',
    operands: SHIFT,
    run: eachLane((cpu, i, va, n) => lane(cpu, va, i) << n),
  },
  rsrli: {
    summary: 'Shift each lane right by `n` bits, filling with zeros.',
    operands: SHIFT,
    run: eachLane((cpu, i, va, n) => lane(cpu, va, i) >>> n),
  },
  rcmpeq: {
    summary: '`0xffff` in each lane where `va` equals `vb`, and 0 in the others.',
    operands: BINARY,
    run: pairwise((a, b) => (a === b ? 0xffff : 0)),
  },
  rsel: {
    summary: 'Take the bits of `va` where `vm` has ones, and those of `vb` where it has zeros.',
    operands: [writes('vd'), reads('vm'), reads('va'), reads('vb')],
    run: eachLane((cpu, i, vm, va, vb) => {
      const mask = lane(cpu, vm, i);
      return (lane(cpu, va, i) & mask) | (lane(cpu, vb, i) & ~mask);
    }),
  },
  rsplat: {
    summary: 'Copy the upper half of `ra` to every lane.',
    operands: [writes('vd'), reads('ra', 'top16')],
    run: eachLane(({ r }, _i, ra) => r[ra] >>> 16),
  },
  rget: {
    summary: 'Copy one lane of `va` to the upper half of `rd`; the lower half becomes 0.',
    manual: "The lane is a constant 0…15, or a register's low 4 bits.",
    forms: [
      { operands: [writes('rd', 'top16'), reads('va'), LANE], run: getLane },
      {
        operands: [writes('rd', 'top16'), reads('va'), LANE_REGISTER],
        run: (cpu, rd, va, rb) => getLane(cpu, rd, va, cpu.r[rb] & 15),
      },
    ],
  },
  rset: {
    summary: 'Copy the upper half of `ra` to one lane of `vd`; the other lanes stay.',
    manual: "The lane is a constant 0…15, or a register's low 4 bits.",
    forms: [
      { operands: [updates('vd'), reads('ra', 'top16'), LANE], run: setLane },
      {
        operands: [updates('vd'), reads('ra', 'top16'), LANE_REGISTER],
        run: (cpu, vd, ra, rb) => setLane(cpu, vd, ra, cpu.r[rb] & 15),
      },
    ],
  },
  rslide: {
    summary: 'Take lanes n…n+15 of the 32 lanes of `va` followed by `vb`.',
    manual: 'With `va` zero and n = 15, every lane of `vb` moves up one: a polynomial times x.',
    operands: [...BINARY, immediate('n', 0, 16)],
    run: eachLane((cpu, i, va, vb, n) => lane(cpu, i + n < LANE_COUNT ? va : vb, (i + n) & 15)),
  },
  rperm: {
    summary: 'Lane i becomes the lane of `va` that the low 4 bits of lane i of `vb` name.',
    operands: [...UNARY, reads('vb', 'low4')],
    run: eachLane((cpu, i, va, vb) => lane(cpu, va, lane(cpu, vb, i) & 15)),
  },
  rmask: {
    summary: 'Set bit i of `rd`, counted from the lowest, where lane i of `va` is not 0.',
    operands: [writes('rd', 'low16'), reads('va')],
    run: (cpu, rd, va) => {
      cpu.r[rd] = xorOfLanes((i) => (lane(cpu, va, i) === 0 ? 0 : 1 << i));
    },
  },
  rxorred: {
    summary: 'The xor of all 16 lanes, in the upper half of `act`; the lower half becomes 0.',
    operands: [writes('act', 'top16'), reads('va')],
    run: (cpu, act, va) => {
      cpu.ac[act] = xorOfLanes((i) => lane(cpu, va, i)) << 16;
    },
  },
  mfac: {
    summary: 'Copy all 32 bits of an accumulator to `rd`.',
    operands: [writes('rd'), reads('act')],
    run: ({ r, ac }, rd, act) => {
      r[rd] = ac[act];
    },
  },
  mtac: {
    summary: 'Copy all 32 bits of `ra` to an accumulator.',
    operands: [writes('act'), reads('ra')],
    run: ({ r, ac }, act, ra) => {
      ac[act] = r[ra];
    },
  },
});
