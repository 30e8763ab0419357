import { counted, formatHex } from '../gf/notation';
import type { ProductLayout } from '../gf/datapath';
import { Fault } from './fault';
import type { Message } from './message';
import { LANE_COUNT, REGISTER_FILES, type Register } from './registers';

export const DATA_START = 0x1000;
export const DEFAULT_MEMORY_SIZE = 1 << 20;
export const MAX_MEMORY_SIZE = 64 << 20;
export const RETURN_STACK_DEPTH = 1024;

/** Where each part of the state lies in the one buffer that holds it all, in bytes. */
export const STATE_OFFSETS = { r: 0, ac: 64, v: 128, returnStack: 1024, memory: 8192 } as const;

/** The world outside. Positions count from the run's start, so a replay can be told from news. */
export interface Host {
  readonly hasInput: boolean;
  /** Fills `target` with the input from `position` on. The count is short only at the end. */
  read(target: Uint8Array, position: number): number;
  /** `bytes` is a view of the machine's memory: copy what must outlast the call. */
  write(bytes: Uint8Array, position: number): void;
  /** `position` is the number of lines printed before this one. */
  print(line: string, position: number): void;
  /** The input from `position` on that is at hand. An engine may use it and skip calls of `read`. */
  peek?(position: number): Uint8Array | undefined;
  /** Whether an engine may hand over the bytes of several `write` instructions in one later call. */
  readonly mergesWrites?: boolean;
}

export const SILENT_HOST: Host = { hasInput: false, read: () => 0, write() {}, print() {} };

export interface CpuSetup {
  readonly memorySize: number;
  readonly productLayout: ProductLayout;
  readonly messages: readonly Message[];
}

/** All that an instruction can read or change. */
export class Cpu {
  readonly r: Uint32Array;
  readonly ac: Uint32Array;
  /** Lane i of register n is `v[n * LANE_COUNT + i]`. */
  readonly v: Uint16Array;
  /** The instruction that each open call returns to, outermost first. */
  readonly returnStack: Uint32Array;
  readonly memory: Uint8Array;
  readonly productLayout: ProductLayout;
  readonly messages: readonly Message[];
  private readonly words: DataView;

  pc = 0;
  depth = 0;
  exitStatus = 0;
  bytesRead = 0;
  bytesWritten = 0;
  linesPrinted = 0;

  constructor(
    setup: CpuSetup,
    readonly host: Host = SILENT_HOST,
    readonly buffer: ArrayBuffer = new ArrayBuffer(STATE_OFFSETS.memory + setup.memorySize),
  ) {
    this.r = new Uint32Array(buffer, STATE_OFFSETS.r, REGISTER_FILES.scalar.count);
    this.ac = new Uint32Array(buffer, STATE_OFFSETS.ac, REGISTER_FILES.accumulator.count);
    this.v = new Uint16Array(buffer, STATE_OFFSETS.v, REGISTER_FILES.vector.count * LANE_COUNT);
    this.returnStack = new Uint32Array(buffer, STATE_OFFSETS.returnStack, RETURN_STACK_DEPTH);
    this.memory = new Uint8Array(buffer, STATE_OFFSETS.memory, setup.memorySize);
    this.words = new DataView(buffer, STATE_OFFSETS.memory, setup.memorySize);
    this.productLayout = setup.productLayout;
    this.messages = setup.messages;
  }

  lanes(vector: number): Uint16Array {
    return this.v.subarray(vector * LANE_COUNT, (vector + 1) * LANE_COUNT);
  }

  /** A live view of any register: its 16 lanes, or its one word. */
  view({ file, index }: Register): Uint16Array | Uint32Array {
    if (file === 'vector') return this.lanes(index);
    return (file === 'scalar' ? this.r : this.ac).subarray(index, index + 1);
  }

  checkRange(address: number, length: number): void {
    if (length === 0 || (address >= DATA_START && address + length <= this.memory.length)) return;
    const access = `access to ${counted(length, 'byte')} at ${formatHex(address, 32)}`;
    const cause =
      address < DATA_START
        ? `is below the start of data (${formatHex(DATA_START)})`
        : `goes past the end of memory (${formatHex(this.memory.length)})`;
    throw new Fault('bad-address', `${access} ${cause}`);
  }

  /** A checked view of memory. */
  bytes(address: number, length: number): Uint8Array {
    this.checkRange(address, length);
    return this.memory.subarray(address, address + length);
  }

  /** Big-endian access of 1, 2 or 4 bytes, to a range that has been checked. */
  load(address: number, size: number): number {
    if (size === 1) return this.memory[address];
    return size === 2 ? this.words.getUint16(address) : this.words.getUint32(address);
  }

  store(address: number, size: number, value: number): void {
    if (size === 1) this.memory[address] = value;
    else if (size === 2) this.words.setUint16(address, value);
    else this.words.setUint32(address, value);
  }
}
