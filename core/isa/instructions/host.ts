import { MAX_MEMORY_SIZE, type Cpu } from '../cpu';
import { defineGroup, HALT } from '../definition';
import { expectEqual, Fault } from '../fault';
import { formatMessage } from '../message';
import { immediate, reads, WORD, writes } from '../operands';
import { ne } from '../wasm/i32';
import { eachPlane } from '../wasm/planes';
import { anyBitSet, or, xor } from '../wasm/v128';

function halt(cpu: Cpu, status: number): number {
  if (status < 0 || status > 255) {
    throw new Fault('bad-exit-status', `exit status ${status} is outside 0…255`);
  }
  cpu.exitStatus = status;
  return HALT;
}

function expectWord(actual: number, expected: number): void {
  if (actual !== expected) expectEqual('register', [actual], [expected]);
}

function expectMemory(cpu: Cpu, ra: number, rb: number, length: number): void {
  expectEqual('byte', cpu.bytes(cpu.r[ra], length), cpu.bytes(cpu.r[rb], length));
}

export const HOST = defineGroup('Talking to the host', 'ours', {
  read: {
    summary: 'Read up to `rb` bytes of the input to address `ra`; `rd` gets the count.',
    manual: 'The count is short only at the end of the input.',
    operands: [writes('rd'), reads('ra'), reads('rb')],
    touches: 'host',
    stores: ({ r }, _rd, ra, rb) => ({ address: r[ra], length: r[rb] }),
    run: (cpu, rd, ra, rb) => {
      const count = cpu.host.read(cpu.bytes(cpu.r[ra], cpu.r[rb]), cpu.bytesRead);
      cpu.bytesRead += count;
      cpu.r[rd] = count;
    },
    translate: (to, rd, ra, rb) => {
      to.readInput(to.r(ra), to.r(rb));
      to.setR(rd, to.r(rb));
    },
  },
  hasinput: {
    summary: '1 if the run was given an input, even an empty one; else 0.',
    operands: [writes('rd')],
    touches: 'host',
    run: ({ r, host }, rd) => {
      r[rd] = host.hasInput ? 1 : 0;
    },
  },
  write: {
    summary: 'Write `rb` bytes at address `ra` to the output.',
    operands: [reads('ra'), reads('rb')],
    touches: 'host',
    run: (cpu, ra, rb) => {
      cpu.host.write(cpu.bytes(cpu.r[ra], cpu.r[rb]), cpu.bytesWritten);
      cpu.bytesWritten += cpu.r[rb];
    },
    translate: (to, ra, rb) => to.writeOutput(to.r(ra), to.r(rb)),
  },
  print: {
    summary: 'Print a line to the console, with registers in braces: `"sum {r1:dec} of {v0:gf}"`.',
    manual:
      'The formats are `hex` (the default), `dec` (unsigned), `bin`, `gf` (the top K bits, as bits) and `poly` (the same bits as a polynomial). K is 8 with no `.field`. `{{` and `}}` are braces.',
    operands: [{ kind: 'message', name: '"text"' }],
    touches: 'host',
    run: (cpu, message) => {
      cpu.host.print(formatMessage(cpu, cpu.messages[message]), cpu.linesPrinted);
      cpu.linesPrinted++;
    },
  },
  expect: {
    summary: 'Fault, showing both sides, unless the first operand equals the second.',
    forms: [
      {
        operands: [reads('ra'), WORD],
        touches: 'host',
        run: ({ r }, ra, imm) => expectWord(r[ra], imm >>> 0),
        translate: (to, ra, imm) => to.bailIf(ne(to.r(ra), imm)),
      },
      {
        operands: [reads('ra'), reads('rb')],
        touches: 'host',
        run: ({ r }, ra, rb) => expectWord(r[ra], r[rb]),
        translate: (to, ra, rb) => to.bailIf(ne(to.r(ra), to.r(rb))),
      },
      {
        operands: [reads('va'), reads('vb')],
        touches: 'host',
        run: (cpu, va, vb) => expectEqual('lane', cpu.lanes(va), cpu.lanes(vb)),
        translate: (to, va, vb) => {
          const { high, low } = eachPlane(xor, to.v(va), to.v(vb));
          to.bailIf(anyBitSet(or(high, low)));
        },
      },
    ],
  },
  expectmem: {
    summary: 'Fault, showing both sides, unless the `n` bytes at `ra` equal those at `rb`.',
    manual: 'The length is a constant or a register.',
    forms: [
      {
        operands: [reads('ra'), reads('rb'), immediate('n', 0, MAX_MEMORY_SIZE)],
        touches: 'host',
        run: expectMemory,
      },
      {
        operands: [reads('ra'), reads('rb'), reads('rn')],
        touches: 'host',
        run: (cpu, ra, rb, rn) => expectMemory(cpu, ra, rb, cpu.r[rn]),
      },
    ],
  },
  fail: {
    summary: 'Fault, with this text as the cause.',
    operands: [{ kind: 'text', name: '"text"' }],
    flow: 'stop',
    touches: 'host',
    run: (cpu, text) => {
      throw new Fault('fail', formatMessage(cpu, cpu.messages[text]));
    },
  },
  halt: {
    summary: 'End the run, with an exit status of 0…255; the default is 0.',
    manual:
      'Any other status is a fault. `sbs` uses 1 to 3 itself, so programs do well to start at 4.',
    forms: [
      { operands: [], flow: 'stop', run: (cpu) => halt(cpu, 0) },
      { operands: [WORD], flow: 'stop', run: halt },
      { operands: [reads('ra')], flow: 'stop', run: (cpu, ra) => halt(cpu, cpu.r[ra] | 0) },
    ],
  },
});
