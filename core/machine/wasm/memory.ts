// One WebAssembly memory holds the `Cpu`, and after it what only translated code needs.
import type { Program } from '../../assembler/program';
import { STATE_OFFSETS } from '../../isa/cpu';
import { REGISTER_FILES } from '../../isa/registers';
import { VECTOR_BYTES } from '../../isa/wasm/access';
import { hasSimd } from './module';

const WASM_PAGE_BYTES = 1 << 16;
const CACHE_LINE_BYTES = 64;
const TABLE_ROOM = 1 << 18;

export const VECTOR_REGISTER_BYTES = 2 * VECTOR_BYTES;
export const COUNTER_BYTES = 8;
export const WINDOW_BYTES = 1 << 16;

/** A buffer for one stream, and two words: the address of its next byte, and that of its end. */
export interface Window {
  readonly bytes: number;
  readonly next: number;
  readonly end: number;
}

/** Byte offsets. */
export interface MemoryMap {
  /** The SIMD registers while translated code runs: for each, its high plane and its low. */
  readonly planes: number;
  /** A word: the steps that may still run. */
  readonly fuel: number;
  /** Two words: the calls that are open, and the fewest that a `ret` may leave. */
  readonly depth: number;
  readonly minDepth: number;
  readonly input: Window;
  readonly output: Window;
  readonly tables: number;
  /** A word an instruction: the number of the page that can be entered there, or 0. */
  readonly entries: number;
  /** A word an instruction: the least fuel with which the block that starts there may run. */
  readonly gates: number;
  /** A 64-bit counter an instruction: the traces that ended with it, without and with a jump. */
  readonly passed: number;
  readonly jumped: number;
  readonly end: number;
}

export function memoryMap({ memorySize, instructions: { length } }: Program): MemoryMap {
  let end = STATE_OFFSETS.memory + memorySize;
  const take = (bytes: number): number => {
    const start = Math.ceil(end / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    end = start + bytes;
    return start;
  };
  const window = (): Window => ({ bytes: take(WINDOW_BYTES), next: take(4), end: take(4) });
  return {
    planes: take(REGISTER_FILES.vector.count * VECTOR_REGISTER_BYTES),
    fuel: take(4),
    depth: take(4),
    minDepth: take(4),
    input: window(),
    output: window(),
    tables: take(TABLE_ROOM),
    entries: take(4 * length),
    gates: take(4 * length),
    passed: take(COUNTER_BYTES * length),
    jumped: take(COUNTER_BYTES * length),
    end,
  };
}

/** Typed arrays follow the processor, and WebAssembly is little-endian everywhere. */
function isLittleEndian(): boolean {
  return new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
}

/** Nothing where translated code cannot run. */
export function allocateMemory(program: Program): WebAssembly.Memory | undefined {
  if (!hasSimd() || !isLittleEndian()) return undefined;
  const pages = Math.ceil(memoryMap(program).end / WASM_PAGE_BYTES);
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages });
  } catch (error) {
    // It reserves gigabytes of addresses, which `ulimit -v` may refuse.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
