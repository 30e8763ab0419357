import { claimAddress, claimPlace, effectiveAddress, unpackAddress } from '../address';
import { defineGroup, type Form } from '../definition';
import { ADDRESS, reads, writes, type BitRange } from '../operands';
import { LANE_COUNT, STACK_POINTER } from '../registers';
import { after, VECTOR_BYTES } from '../wasm/access';
import { add, shl, shrU, swapBytes } from '../wasm/i32';
import { fromHalves, swapPlanes, toHalves } from '../wasm/planes';
import { splat } from '../wasm/v128';

const WORD_SIZE = 4;

function storesAtOperand(length: number): Form['stores'] {
  return (cpu, _source, mem) => ({ address: effectiveAddress(cpu, mem), length });
}

/** `shift` is how far left of the register's lowest bit the value sits. */
function load(size: number, bits: BitRange, shift = 0): Form {
  return {
    operands: [writes('rd', bits), ADDRESS],
    touches: 'memory',
    refuse: ([rd, mem]) => {
      const { mode, base } = unpackAddress(mem);
      const clashes = mode === 'advance' && base === rd;
      return clashes ? `r${rd} cannot both take the value and be advanced` : undefined;
    },
    run: (cpu, rd, mem) => {
      const address = claimAddress(cpu, mem, size);
      cpu.r[rd] = cpu.load(address, size) << shift;
    },
    translate: (to, rd, mem) => {
      const bytes = to.load(claimPlace(to, mem, size), size);
      to.setR(rd, shl(swapBytes(bytes, size), shift));
    },
  };
}

function store(size: number, bits: BitRange, shift = 0): Form {
  return {
    operands: [reads('rs', bits), ADDRESS],
    touches: 'memory',
    stores: storesAtOperand(size),
    run: (cpu, rs, mem) => {
      const value = cpu.r[rs] >>> shift;
      cpu.store(claimAddress(cpu, mem, size), size, value);
    },
    translate: (to, rs, mem) => {
      const bytes = swapBytes(shrU(to.r(rs), shift), size);
      to.store(claimPlace(to, mem, size), size, bytes);
    },
  };
}

function loadLanes(size: number, bits: BitRange): Form {
  return {
    operands: [writes('vd', bits), ADDRESS],
    touches: 'memory',
    run: (cpu, vd, mem) => {
      const address = claimAddress(cpu, mem, size * LANE_COUNT);
      for (let i = 0; i < LANE_COUNT; i++) {
        cpu.v[vd * LANE_COUNT + i] = cpu.load(address + i * size, size) << (16 - 8 * size);
      }
    },
    translate: (to, vd, mem) => {
      const place = claimPlace(to, mem, size * LANE_COUNT);
      const first = to.load(place, VECTOR_BYTES);
      if (size === 1) return to.setV(vd, { high: first, low: splat(0) });
      const last = to.load(after(place, VECTOR_BYTES), VECTOR_BYTES);
      to.setV(vd, swapPlanes(fromHalves([first, last])));
    },
  };
}

function storeLanes(size: number, bits: BitRange): Form {
  return {
    operands: [reads('vs', bits), ADDRESS],
    touches: 'memory',
    stores: storesAtOperand(size * LANE_COUNT),
    run: (cpu, vs, mem) => {
      const address = claimAddress(cpu, mem, size * LANE_COUNT);
      for (let i = 0; i < LANE_COUNT; i++) {
        cpu.store(address + i * size, size, cpu.v[vs * LANE_COUNT + i] >>> (16 - 8 * size));
      }
    },
    translate: (to, vs, mem) => {
      const place = claimPlace(to, mem, size * LANE_COUNT);
      const parts = size === 1 ? [to.v(vs).high] : toHalves(swapPlanes(to.v(vs)));
      parts.forEach((part, i) => to.store(after(place, i * VECTOR_BYTES), VECTOR_BYTES, part));
    },
  };
}

export const MEMORY = defineGroup('Memory', 'ours', {
  lb: { summary: 'Load a byte, right-aligned and zero-extended.', ...load(1, 'low8') },
  lh: {
    summary: 'Load 2 bytes, big-endian, right-aligned and zero-extended.',
    ...load(2, 'low16'),
  },
  lw: { summary: 'Load 4 bytes, big-endian.', ...load(4, 'all') },
  sb: { summary: 'Store the low byte of `rs`.', ...store(1, 'low8') },
  sh: { summary: 'Store the low 2 bytes of `rs`, big-endian.', ...store(2, 'low16') },
  sw: { summary: 'Store the 4 bytes of `rs`, big-endian.', ...store(4, 'all') },
  lgf: {
    summary: 'Load a byte into the top 8 bits, where GF instructions read it; the rest become 0.',
    manual: 'For K below 8 the element must be left-aligned in its byte, as `.gf` stores it.',
    ...load(1, 'top8', 24),
  },
  sgf: { summary: 'Store the top 8 bits of `rs` as one byte.', ...store(1, 'top8', 24) },
  push: {
    summary: 'Move `sp` down 4 bytes and store `rs` there.',
    operands: [reads('rs')],
    touches: 'stack',
    stores: ({ r }) => ({ address: (r[STACK_POINTER] - WORD_SIZE) >>> 0, length: WORD_SIZE }),
    run: (cpu, rs) => {
      const address = (cpu.r[STACK_POINTER] - WORD_SIZE) >>> 0;
      cpu.checkRange(address, WORD_SIZE);
      cpu.store(address, WORD_SIZE, cpu.r[rs]);
      cpu.r[STACK_POINTER] = address;
    },
    translate: (to, rs) => {
      const address = add(to.r(STACK_POINTER), -WORD_SIZE);
      to.store(to.claim(address, WORD_SIZE), WORD_SIZE, swapBytes(to.r(rs), WORD_SIZE));
      to.setR(STACK_POINTER, address);
    },
  },
  pop: {
    summary: 'Load the word at `sp` into `rd`, and move `sp` up 4 bytes.',
    operands: [writes('rd')],
    touches: 'stack',
    refuse: ([rd]) =>
      rd === STACK_POINTER ? 'sp cannot both take the value and be advanced' : undefined,
    run: (cpu, rd) => {
      cpu.checkRange(cpu.r[STACK_POINTER], WORD_SIZE);
      cpu.r[rd] = cpu.load(cpu.r[STACK_POINTER], WORD_SIZE);
      cpu.r[STACK_POINTER] += WORD_SIZE;
    },
    translate: (to, rd) => {
      const address = to.r(STACK_POINTER);
      to.setR(rd, swapBytes(to.load(to.claim(address, WORD_SIZE), WORD_SIZE), WORD_SIZE));
      to.setR(STACK_POINTER, add(address, WORD_SIZE));
    },
  },
  rld: { summary: 'Load 32 bytes as 16 big-endian lanes, lane 0 first.', ...loadLanes(2, 'all') },
  rst: {
    summary: 'Store 16 lanes as 32 bytes, big-endian, lane 0 first.',
    ...storeLanes(2, 'all'),
  },
  rlgf: {
    summary: 'Load 16 bytes, each into the top 8 bits of its lane; the rest become 0.',
    ...loadLanes(1, 'top8'),
  },
  rsgf: { summary: 'Store the top 8 bits of each lane, as 16 bytes.', ...storeLanes(1, 'top8') },
});
