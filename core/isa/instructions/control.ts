import { RETURN_STACK_DEPTH } from '../cpu';
import { defineGroup, HALT } from '../definition';
import { Fault } from '../fault';
import { reads, TARGET, updates } from '../operands';
import type { Translation } from '../wasm/emitter';
import * as i32 from '../wasm/i32';
import type { Value } from '../wasm/value';

const COMPARE = { operands: [reads('ra'), reads('rb'), TARGET], flow: 'branch' } as const;
const TEST = { operands: [reads('ra'), TARGET], flow: 'branch' } as const;

function branchIf(holds: (a: Value, b: Value) => Value): Translation {
  return (to, ra, rb, label) => to.branch(holds(to.r(ra), to.r(rb)), label);
}

export const CONTROL = defineGroup('Control', 'ours', {
  beq: {
    summary: 'Branch if `ra` equals `rb`.',
    ...COMPARE,
    run: ({ r }, ra, rb, label) => (r[ra] === r[rb] ? label : undefined),
    translate: branchIf(i32.eq),
  },
  bne: {
    summary: 'Branch if `ra` differs from `rb`.',
    ...COMPARE,
    run: ({ r }, ra, rb, label) => (r[ra] !== r[rb] ? label : undefined),
    translate: branchIf(i32.ne),
  },
  blt: {
    summary: 'Branch if `ra < rb`, as signed numbers.',
    ...COMPARE,
    run: ({ r }, ra, rb, label) => ((r[ra] | 0) < (r[rb] | 0) ? label : undefined),
    translate: branchIf(i32.ltS),
  },
  bge: {
    summary: 'Branch if `ra ≥ rb`, as signed numbers.',
    ...COMPARE,
    run: ({ r }, ra, rb, label) => ((r[ra] | 0) >= (r[rb] | 0) ? label : undefined),
    translate: branchIf(i32.geS),
  },
  bltu: {
    summary: 'Branch if `ra < rb`, as unsigned numbers.',
    ...COMPARE,
    run: ({ r }, ra, rb, label) => (r[ra] < r[rb] ? label : undefined),
    translate: branchIf(i32.ltU),
  },
  bgeu: {
    summary: 'Branch if `ra ≥ rb`, as unsigned numbers.',
    ...COMPARE,
    run: ({ r }, ra, rb, label) => (r[ra] >= r[rb] ? label : undefined),
    translate: branchIf(i32.geU),
  },
  beqz: {
    summary: 'Branch if `ra` is 0.',
    ...TEST,
    run: ({ r }, ra, label) => (r[ra] === 0 ? label : undefined),
    translate: (to, ra, label) => to.branch(i32.eq(to.r(ra), 0), label),
  },
  bnez: {
    summary: 'Branch if `ra` is not 0.',
    ...TEST,
    run: ({ r }, ra, label) => (r[ra] !== 0 ? label : undefined),
    translate: (to, ra, label) => to.branch(to.r(ra), label),
  },
  loop: {
    summary: 'Subtract 1 from `ra`, and branch if it is not 0.',
    manual: 'A count of 0 wraps, and the loop runs 2³² times.',
    operands: [updates('ra'), TARGET],
    flow: 'branch',
    run: ({ r }, ra, label) => (--r[ra] !== 0 ? label : undefined),
    translate: (to, ra, label) => {
      to.setR(ra, i32.add(to.r(ra), -1));
      to.branch(to.r(ra), label);
    },
  },
  j: {
    summary: 'Jump to `label`.',
    operands: [TARGET],
    flow: 'jump',
    run: (_cpu, label) => label,
    translate: (to, label) => to.jump(label),
  },
  call: {
    summary: 'Call the routine at `label`.',
    manual: 'The return stack is apart from memory and 1,024 calls deep; one more is a fault.',
    operands: [TARGET],
    flow: 'call',
    run: (cpu, label) => {
      if (cpu.depth === RETURN_STACK_DEPTH) {
        throw new Fault(
          'return-stack-overflow',
          `return stack overflow: calls nest at most ${RETURN_STACK_DEPTH} deep`,
        );
      }
      cpu.returnStack[cpu.depth++] = cpu.pc + 1;
      return label;
    },
    translate: (to, label) => to.call(label),
  },
  ret: {
    summary: 'Return from a call. With no call open, end the run with status 0.',
    operands: [],
    flow: 'return',
    run: (cpu) => (cpu.depth === 0 ? HALT : cpu.returnStack[--cpu.depth]),
    translate: (to) => to.ret(),
  },
});
