import { PAGE_BYTES, type Page } from './pages';
import type { Machine } from '../machine';

/** The registers, the return stack and the objects around them, generously. */
const FIXED_BYTES = 6 << 10;
const POINTER_BYTES = 8;

/** The whole machine at one moment. Its memory is good only while the `History` keeps it. */
export class Checkpoint {
  readonly step: number;
  readonly r: Uint32Array;
  readonly v: Uint16Array;
  readonly ac: Uint32Array;
  private readonly calls: Uint32Array;
  private readonly counters;

  constructor(
    { cpu, steps }: Machine,
    readonly pages: readonly Page[],
  ) {
    const { pc, depth, exitStatus, bytesRead, bytesWritten, linesPrinted } = cpu;
    this.step = steps;
    this.r = cpu.r.slice();
    this.v = cpu.v.slice();
    this.ac = cpu.ac.slice();
    this.calls = cpu.returnStack.slice(0, depth);
    this.counters = { pc, depth, exitStatus, bytesRead, bytesWritten, linesPrinted };
  }

  /** The size of a checkpoint of this much memory, without the pages themselves. */
  static overhead(memorySize: number): number {
    return FIXED_BYTES + Math.ceil(memorySize / PAGE_BYTES) * POINTER_BYTES;
  }

  get pc(): number {
    return this.counters.pc;
  }

  read(address: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    for (let done = 0; done < length;) {
      const start = (address + done) % PAGE_BYTES;
      const page = this.pages[Math.floor((address + done) / PAGE_BYTES)];
      bytes.set(page.bytes.subarray(start, start + length - done), done);
      done += PAGE_BYTES - start;
    }
    return bytes;
  }

  /** Puts back all but memory. */
  restoreRegisters(machine: Machine): void {
    const { cpu } = machine;
    cpu.r.set(this.r);
    cpu.v.set(this.v);
    cpu.ac.set(this.ac);
    cpu.returnStack.set(this.calls);
    Object.assign(cpu, this.counters);
    machine.resumeAt(this.step);
  }
}
