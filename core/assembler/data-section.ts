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
  private readonly pieces: { span: Span; end: number }[] = [];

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
    this.pieces.push({ span, end: this.address });
    if (directive === '.align') return offset;
    // Only the nearest labels are told, so that a pile of them costs no more than a few.
    for (const label of this.open.slice(-16)) {
      label.size = this.address - Number(label.value);
      label.directive ??= directive;
    }
    return offset;
  }

  checkFits(memorySize: number): void {
    const first = this.pieces.find(({ end }) => end > memorySize);
    if (!first) return;
    const message = `the data ends at ${formatHex(this.address)}, past the end of memory at ${formatHex(memorySize)}; '.memory N' makes room`;
    throw new SourceError('out-of-memory', message, first.span);
  }
}
