import { defineGroup } from '../definition';
import { immediate, reads, WORD, writes } from '../operands';
import type { Translation } from '../wasm/emitter';
import * as i32 from '../wasm/i32';
import type { Value } from '../wasm/value';

const UNARY = [writes('rd'), reads('ra')];
const BINARY = [...UNARY, reads('rb')];
const SHIFT = [...UNARY, reads('rb', 'low5')];
const SHIFT_IMMEDIATE = [...UNARY, immediate('imm', 0, 31)];
const LOGIC_IMMEDIATE = [...UNARY, immediate('imm', 0, 4095)];

function countOnes(value: number): number {
  let count = 0;
  for (let rest = value | 0; rest !== 0; rest &= rest - 1) count++;
  return count;
}

function unary(operation: (a: Value) => Value): Translation {
  return (to, rd, ra) => to.setR(rd, operation(to.r(ra)));
}

function binary(operation: (a: Value, b: Value) => Value): Translation {
  return (to, rd, ra, rb) => to.setR(rd, operation(to.r(ra), to.r(rb)));
}

function withImmediate(operation: (a: Value, b: number) => Value): Translation {
  return (to, rd, ra, imm) => to.setR(rd, operation(to.r(ra), imm));
}

export const SCALAR = defineGroup('Scalar arithmetic', 'ours', {
  li: {
    summary: 'Load any 32-bit constant, signed or not, into `rd`.',
    manual:
      'GF instructions want their operands left-aligned: write `left(e)` for an element and `prime()` for the divisor.',
    operands: [writes('rd'), WORD],
    run: ({ r }, rd, imm) => {
      r[rd] = imm;
    },
    translate: (to, rd, imm) => to.setR(rd, imm),
  },
  mov: {
    summary: 'Copy `ra` to `rd`.',
    operands: UNARY,
    run: ({ r }, rd, ra) => {
      r[rd] = r[ra];
    },
    translate: unary((a) => a),
  },
  nop: { summary: 'Do nothing, for one step.', operands: [], run: () => {}, translate: () => {} },
  add: {
    summary: '`ra + rb`, wrapping at 32 bits.',
    operands: BINARY,
    run: ({ r }, rd, ra, rb) => {
      r[rd] = r[ra] + r[rb];
    },
    translate: binary(i32.add),
  },
  sub: {
    summary: '`ra − rb`, wrapping at 32 bits.',
    operands: BINARY,
    run: ({ r }, rd, ra, rb) => {
      r[rd] = r[ra] - r[rb];
    },
    translate: binary(i32.sub),
  },
  mul: {
    summary: 'The low 32 bits of the integer product of `ra` and `rb`.',
    operands: BINARY,
    run: ({ r }, rd, ra, rb) => {
      r[rd] = Math.imul(r[ra], r[rb]);
    },
    translate: binary(i32.mul),
  },
  and: {
    summary: 'Bitwise and of `ra` and `rb`.',
    operands: BINARY,
    run: ({ r }, rd, ra, rb) => {
      r[rd] = r[ra] & r[rb];
    },
    translate: binary(i32.and),
  },
  or: {
    summary: 'Bitwise or of `ra` and `rb`.',
    operands: BINARY,
    run: ({ r }, rd, ra, rb) => {
      r[rd] = r[ra] | r[rb];
    },
    translate: binary(i32.or),
  },
  xor: {
    summary: 'Bitwise xor of `ra` and `rb`: addition, and subtraction, in GF(2^K).',
    operands: BINARY,
    run: ({ r }, rd, ra, rb) => {
      r[rd] = r[ra] ^ r[rb];
    },
    translate: binary(i32.xor),
  },
  sll: {
    summary: 'Shift `ra` left by the low 5 bits of `rb`.',
    operands: SHIFT,
    run: ({ r }, rd, ra, rb) => {
      r[rd] = r[ra] << r[rb];
    },
    translate: binary(i32.shl),
  },
  srl: {
    summary: 'Shift `ra` right by the low 5 bits of `rb`, filling with zeros.',
    operands: SHIFT,
    run: ({ r }, rd, ra, rb) => {
      r[rd] = r[ra] >>> r[rb];
    },
    translate: binary(i32.shrU),
  },
  sra: {
    summary: 'Shift `ra` right by the low 5 bits of `rb`, filling with its sign bit.',
    operands: SHIFT,
    run: ({ r }, rd, ra, rb) => {
      r[rd] = r[ra] >> r[rb];
    },
    translate: binary(i32.shrS),
  },
  addi: {
    summary: '`ra + imm`, wrapping at 32 bits.',
    operands: [...UNARY, immediate('imm', -2048, 2047)],
    run: ({ r }, rd, ra, imm) => {
      r[rd] = r[ra] + imm;
    },
    translate: withImmediate(i32.add),
  },
  andi: {
    summary: 'Bitwise and of `ra` and a zero-extended 12-bit constant.',
    operands: LOGIC_IMMEDIATE,
    run: ({ r }, rd, ra, imm) => {
      r[rd] = r[ra] & imm;
    },
    translate: withImmediate(i32.and),
  },
  ori: {
    summary: 'Bitwise or of `ra` and a zero-extended 12-bit constant.',
    operands: LOGIC_IMMEDIATE,
    run: ({ r }, rd, ra, imm) => {
      r[rd] = r[ra] | imm;
    },
    translate: withImmediate(i32.or),
  },
  xori: {
    summary: 'Bitwise xor of `ra` and a zero-extended 12-bit constant.',
    operands: LOGIC_IMMEDIATE,
    run: ({ r }, rd, ra, imm) => {
      r[rd] = r[ra] ^ imm;
    },
    translate: withImmediate(i32.xor),
  },
  slli: {
    summary: 'Shift `ra` left by `imm` bits.',
    operands: SHIFT_IMMEDIATE,
    run: ({ r }, rd, ra, imm) => {
      r[rd] = r[ra] << imm;
    },
    translate: withImmediate(i32.shl),
  },
  srli: {
    summary: 'Shift `ra` right by `imm` bits, filling with zeros.',
    operands: SHIFT_IMMEDIATE,
    run: ({ r }, rd, ra, imm) => {
      r[rd] = r[ra] >>> imm;
    },
    translate: withImmediate(i32.shrU),
  },
  srai: {
    summary: 'Shift `ra` right by `imm` bits, filling with its sign bit.',
    operands: SHIFT_IMMEDIATE,
    run: ({ r }, rd, ra, imm) => {
      r[rd] = r[ra] >> imm;
    },
    translate: withImmediate(i32.shrS),
  },
  clz: {
    summary: 'Count the leading zeros of `ra`; 32 for 0.',
    operands: UNARY,
    run: ({ r }, rd, ra) => {
      r[rd] = Math.clz32(r[ra]);
    },
    translate: unary(i32.clz),
  },
  ctz: {
    summary: 'Count the trailing zeros of `ra`; 32 for 0.',
    operands: UNARY,
    run: ({ r }, rd, ra) => {
      r[rd] = 32 - Math.clz32(~r[ra] & (r[ra] - 1));
    },
    translate: unary(i32.ctz),
  },
  popc: {
    summary: 'Count the ones of `ra`.',
    operands: UNARY,
    run: ({ r }, rd, ra) => {
      r[rd] = countOnes(r[ra]);
    },
    translate: unary(i32.popcnt),
  },
});
