import type { Cpu } from '../cpu';
import { defineGroup } from '../definition';
import { eachLane, lane, pairwise, xorOfLanes } from '../lanes';
import { immediate, reads, updates, writes } from '../operands';
import { LANE_COUNT } from '../registers';
import type { Translation } from '../wasm/emitter';
import * as i32 from '../wasm/i32';
import * as planes from '../wasm/planes';
import * as v128 from '../wasm/v128';
import type { Value } from '../wasm/value';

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

function binary(operation: (a: planes.Planes, b: planes.Planes) => planes.Planes): Translation {
  return (to, vd, va, vb) => to.setV(vd, operation(to.v(va), to.v(vb)));
}

function bitwise(operation: (a: Value, b: Value) => Value): Translation {
  return binary((a, b) => planes.eachPlane(operation, a, b));
}

export const VECTOR = defineGroup('SIMD', 'ours', {
  rzero: {
    summary: 'Set every lane to 0.',
    operands: [writes('vd')],
    run: eachLane(() => 0),
    translate: (to, vd) => to.setV(vd, planes.bothPlanes(v128.splat(0))),
  },
  rmov: {
    summary: 'Copy `va` to `vd`.',
    operands: UNARY,
    run: eachLane((cpu, i, va) => lane(cpu, va, i)),
    translate: (to, vd, va) => to.setV(vd, to.v(va)),
  },
  rxor: {
    summary: 'Bitwise xor in each lane: 16 additions in GF(2^K).',
    operands: BINARY,
    run: pairwise((a, b) => a ^ b),
    translate: bitwise(v128.xor),
  },
  rand: {
    summary: 'Bitwise and in each lane.',
    operands: BINARY,
    run: pairwise((a, b) => a & b),
    translate: bitwise(v128.and),
  },
  ror: {
    summary: 'Bitwise or in each lane.',
    operands: BINARY,
    run: pairwise((a, b) => a | b),
    translate: bitwise(v128.or),
  },
  radd: {
    summary: 'Integer `va + vb` in each lane, wrapping at 16 bits.',
    operands: BINARY,
    run: pairwise((a, b) => a + b),
    translate: binary(planes.addLanes),
  },
  rsub: {
    summary: 'Integer `va − vb` in each lane, wrapping at 16 bits.',
    operands: BINARY,
    run: pairwise((a, b) => a - b),
    translate: binary(planes.subtractLanes),
  },
  rslli: {
    summary: 'Shift each lane left by `n` bits.',
    operands: SHIFT,
    run: eachLane((cpu, i, va, n) => lane(cpu, va, i) << n),
    translate: (to, vd, va, n) => to.setV(vd, planes.shiftLanes(to.v(va), n)),
  },
  rsrli: {
    summary: 'Shift each lane right by `n` bits, filling with zeros.',
    operands: SHIFT,
    run: eachLane((cpu, i, va, n) => lane(cpu, va, i) >>> n),
    translate: (to, vd, va, n) => to.setV(vd, planes.shiftLanes(to.v(va), -n)),
  },
  rcmpeq: {
    summary: '`0xffff` in each lane where `va` equals `vb`, and 0 in the others.',
    operands: BINARY,
    run: pairwise((a, b) => (a === b ? 0xffff : 0)),
    translate: binary((a, b) => planes.bothPlanes(planes.equalLanes(a, b))),
  },
  rsel: {
    summary: 'Take the bits of `va` where `vm` has ones, and those of `vb` where it has zeros.',
    operands: [writes('vd'), reads('vm'), reads('va'), reads('vb')],
    run: eachLane((cpu, i, vm, va, vb) => {
      const mask = lane(cpu, vm, i);
      return (lane(cpu, va, i) & mask) | (lane(cpu, vb, i) & ~mask);
    }),
    translate: (to, vd, vm, va, vb) =>
      to.setV(vd, planes.eachPlane(v128.select, to.v(va), to.v(vb), to.v(vm))),
  },
  rsplat: {
    summary: 'Copy the upper half of `ra` to every lane.',
    operands: [writes('vd'), reads('ra', 'top16')],
    run: eachLane(({ r }, _i, ra) => r[ra] >>> 16),
    translate: (to, vd, ra) =>
      to.setV(vd, planes.eachPlane(v128.splat, planes.laneBytes(to.r(ra)))),
  },
  rget: {
    summary: 'Copy one lane of `va` to the upper half of `rd`; the lower half becomes 0.',
    manual: "The lane is a constant 0…15, or a register's low 4 bits.",
    forms: [
      {
        operands: [writes('rd', 'top16'), reads('va'), LANE],
        run: getLane,
        translate: (to, rd, va, index) => to.setR(rd, planes.laneAsScalar(to.v(va), index)),
      },
      {
        operands: [writes('rd', 'top16'), reads('va'), LANE_REGISTER],
        run: (cpu, rd, va, rb) => getLane(cpu, rd, va, cpu.r[rb] & 15),
        translate: (to, rd, va, rb) => {
          const chosen = planes.permuteLanes(to.v(va), v128.splat(i32.and(to.r(rb), 15)));
          to.setR(rd, planes.laneAsScalar(chosen, 0));
        },
      },
    ],
  },
  rset: {
    summary: 'Copy the upper half of `ra` to one lane of `vd`; the other lanes stay.',
    manual: "The lane is a constant 0…15, or a register's low 4 bits.",
    forms: [
      {
        operands: [updates('vd'), reads('ra', 'top16'), LANE],
        run: setLane,
        translate: (to, vd, ra, index) =>
          to.setV(vd, planes.withLane(to.v(vd), i32.valueOf(index), to.r(ra))),
      },
      {
        operands: [updates('vd'), reads('ra', 'top16'), LANE_REGISTER],
        run: (cpu, vd, ra, rb) => setLane(cpu, vd, ra, cpu.r[rb] & 15),
        translate: (to, vd, ra, rb) =>
          to.setV(vd, planes.withLane(to.v(vd), i32.and(to.r(rb), 15), to.r(ra))),
      },
    ],
  },
  rslide: {
    summary: 'Take lanes n…n+15 of the 32 lanes of `va` followed by `vb`.',
    manual: 'With `va` zero and n = 15, every lane of `vb` moves up one: a polynomial times x.',
    operands: [...BINARY, immediate('n', 0, 16)],
    run: eachLane((cpu, i, va, vb, n) => lane(cpu, i + n < LANE_COUNT ? va : vb, (i + n) & 15)),
    translate: (to, vd, va, vb, n) => to.setV(vd, planes.slideLanes(to.v(va), to.v(vb), n)),
  },
  rperm: {
    summary: 'Lane i becomes the lane of `va` that the low 4 bits of lane i of `vb` name.',
    operands: [...UNARY, reads('vb', 'low4')],
    run: eachLane((cpu, i, va, vb) => lane(cpu, va, lane(cpu, vb, i) & 15)),
    translate: binary((a, b) => planes.permuteLanes(a, v128.and(b.low, v128.splat(15)))),
  },
  rmask: {
    summary: 'Set bit i of `rd`, counted from the lowest, where lane i of `va` is not 0.',
    operands: [writes('rd', 'low16'), reads('va')],
    run: (cpu, rd, va) => {
      cpu.r[rd] = xorOfLanes((i) => (lane(cpu, va, i) === 0 ? 0 : 1 << i));
    },
    translate: (to, rd, va) => to.setR(rd, planes.nonZeroLanes(to.v(va))),
  },
  rxorred: {
    summary: 'The xor of all 16 lanes, in the upper half of `act`; the lower half becomes 0.',
    operands: [writes('act', 'top16'), reads('va')],
    run: (cpu, act, va) => {
      cpu.ac[act] = xorOfLanes((i) => lane(cpu, va, i)) << 16;
    },
    translate: (to, act, va) => to.setAc(act, planes.xorOfHalves(planes.toHalves(to.v(va)))),
  },
  mfac: {
    summary: 'Copy all 32 bits of an accumulator to `rd`.',
    operands: [writes('rd'), reads('act')],
    run: ({ r, ac }, rd, act) => {
      r[rd] = ac[act];
    },
    translate: (to, rd, act) => to.setR(rd, to.ac(act)),
  },
  mtac: {
    summary: 'Copy all 32 bits of `ra` to an accumulator.',
    operands: [writes('act'), reads('ra')],
    run: ({ r, ac }, act, ra) => {
      ac[act] = r[ra];
    },
    translate: (to, act, ra) => to.setAc(act, to.r(ra)),
  },
});
