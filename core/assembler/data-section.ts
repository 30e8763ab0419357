import { formatHex } from '../gf/notation';
import { DATA_START, MAX_MEMORY_SIZE } from '../isa/cpu';
import { FatalError, SourceError } from './diagnostics';
import type { Span } from './source';
import { isLocalName, type SymbolDefinition } from './symbols';

/** Hands out addresses, and tells each data label what stands under it. */
export class DataSection {
  /** The next free address. */
  address = DATA_START;
  /** The labels that the next bytes count towards. */
  private open: SymbolDefinition[] = [];
  /** Where each directive stands, and the address that it ends at. */
  private readonly spans: Span[] = [];
  private readonly ends: number[] = [];
  private buffer = new Uint8Array();

  addLabel(label: SymbolDefinition): void {
    const isLocal = (symbol: SymbolDefinition): boolean => isLocalName(symbol.token.text);
    // Labels with nothing between them share their data; a local one leaves its owner open.
    if (this.open.at(-1)?.size !== 0) {
      this.open = isLocal(label) ? this.open.filter((symbol) => !isLocal(symbol)) : [];
    }
    label.size = 0;
    this.open.push(label);
  }

  /** Takes `length` bytes, and gives their offset in the program's data. */
  reserve(length: number, directive: string, span: Span): number {
    const offset = this.address - DATA_START;
    if (this.address + length > MAX_MEMORY_SIZE) {
      const message = `the data does not fit the largest memory, of ${MAX_MEMORY_SIZE >> 20} MiB`;
      throw new FatalError('out-of-memory', message, span);
    }
    this.address += length;
    this.spans.push(span);
    this.ends.push(this.address);
    if (directive === '.align') return offset;
    // Only the nearest labels are told, so that a pile of them costs no more than a few.
    for (let index = Math.max(0, this.open.length - 16); index < this.open.length; index++) {
      const label = this.open[index];
      label.size = this.address - Number(label.value);
      label.directive ??= directive;
    }
    return offset;
  }

  /** Big-endian, into bytes that have been reserved. */
  storeNumber(offset: number, size: number, value: number): void {
    const buffer = this.bufferOf(offset + size);
    for (let byte = 0; byte < size; byte++)
      buffer[offset + byte] = value >>> (8 * (size - 1 - byte));
  }

  storeBytes(offset: number, bytes: Uint8Array): void {
    this.bufferOf(offset + bytes.length).set(bytes, offset);
  }

  /** What memory holds from `DATA_START` on. */
  bytes(): Uint8Array {
    const length = this.address - DATA_START;
    return this.bufferOf(length).subarray(0, length);
  }

  private bufferOf(length: number): Uint8Array {
    if (length <= this.buffer.length) return this.buffer;
    const larger = new Uint8Array(Math.max(length, 2 * this.buffer.length));
    larger.set(this.buffer);
    return (this.buffer = larger);
  }

  checkFits(memorySize: number): void {
    const first = this.ends.findIndex((end) => end > memorySize);
    if (first < 0) return;
    const message = `the data ends at ${formatHex(this.address)}, past the end of memory at ${formatHex(memorySize)}; '.memory N' makes room`;
    throw new SourceError('out-of-memory', message, this.spans[first]);
  }
}
