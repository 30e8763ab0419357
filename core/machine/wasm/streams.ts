// Windows on the input and the output, so that `read` and `write` need not leave translated code.
// For a host that allows neither they stay empty, and each such instruction bails out.
import type { Cpu } from '../../isa/cpu';
import { WINDOW_BYTES, type MemoryMap } from './memory';

export class Streams {
  private readonly bytes: Uint8Array;
  private readonly words: Int32Array;
  /** The input window holds the input from `start` up to `end`. */
  private start = 0;
  private end = 0;

  constructor(
    private readonly cpu: Cpu,
    private readonly map: MemoryMap,
  ) {
    this.bytes = new Uint8Array(cpu.buffer);
    this.words = new Int32Array(cpu.buffer);
    const { bytes, next, end } = map.output;
    this.words[next >> 2] = bytes;
    this.words[end >> 2] = bytes + (cpu.host.mergesWrites ? WINDOW_BYTES : 0);
  }

  /** Before translated code runs. */
  fill(): void {
    const { bytesRead, host } = this.cpu;
    const { bytes, next, end } = this.map.input;
    if (bytesRead < this.start || bytesRead >= this.end) {
      const atHand = host.peek?.(bytesRead)?.subarray(0, WINDOW_BYTES);
      if (atHand) this.bytes.set(atHand, bytes);
      this.start = bytesRead;
      this.end = bytesRead + (atHand?.length ?? 0);
    }
    this.words[next >> 2] = bytes + bytesRead - this.start;
    this.words[end >> 2] = bytes + this.end - this.start;
  }

  /** After it, and so before anything else can reach the host. */
  drain(): void {
    const { cpu, words } = this;
    const { input, output } = this.map;
    cpu.bytesRead = this.start + words[input.next >> 2] - input.bytes;
    const end = words[output.next >> 2];
    if (end === output.bytes) return;
    words[output.next >> 2] = output.bytes;
    cpu.host.write(this.bytes.subarray(output.bytes, end), cpu.bytesWritten);
    cpu.bytesWritten += end - output.bytes;
  }
}
