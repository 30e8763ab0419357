// The translated pages of one machine, and its side of the memory that they share.
import type { Cpu } from '../../isa/cpu';
import type { Table } from '../../isa/wasm/emitter';
import type { Progress, Stops } from '../engine';
import { Gates } from './gates';
import { COUNTER_BYTES } from './memory';
import { instantiate, type CompiledFunction } from './module';
import type { Page } from './outline';
import { Streams } from './streams';
import type { Translations } from './translations';

/** V8 swaps in a function's optimised code only when it is entered again. */
const MAX_FUEL = 1 << 22;

export class Runtime {
  readonly loaded = new Set<Page>();
  private readonly words: Int32Array;
  private readonly entries: Int32Array;
  private readonly gates: Gates;
  private readonly streams: Streams;
  private readonly pageTable: WebAssembly.Table;
  private readonly enter: CompiledFunction;
  private readonly loadedTables = new Set<Table>();
  private countsLag = false;

  constructor(
    readonly translations: Translations,
    private readonly memory: WebAssembly.Memory,
    private readonly cpu: Cpu,
    private readonly progress: Progress,
  ) {
    const { map, outline, program, dispatcher } = translations;
    this.words = new Int32Array(memory.buffer);
    this.entries = new Int32Array(memory.buffer, map.entries, program.instructions.length);
    this.gates = new Gates(this.words.subarray(map.gates >> 2), outline.blockOf);
    this.streams = new Streams(cpu, map);
    this.pageTable = new WebAssembly.Table({
      element: 'anyfunc',
      initial: outline.pages.length + 1,
    });
    this.enter = instantiate(dispatcher, memory, this.pageTable);
  }

  load(page: Page): void {
    const module = this.translations.moduleOf(page);
    this.translations.tables.forEach(({ address, bytes }, table) => {
      if (!this.loadedTables.has(table)) new Uint8Array(this.memory.buffer).set(bytes, address);
      this.loadedTables.add(table);
    });
    this.pageTable.set(page.number, instantiate(module, this.memory, this.pageTable));
    for (const { start } of page.traces) this.entries[start] = page.number;
    this.loaded.add(page);
  }

  /** Runs up to the first thing that needs the interpreter, as every stop does. */
  run(budget: number, { breakpoints, minDepth = 0 }: Stops, startsSlice: boolean): void {
    const { cpu, words } = this;
    if (this.entries[cpu.pc] === 0 || cpu.depth < minDepth || budget <= 1) return;
    const { map } = this.translations;
    this.gates.closeFor(breakpoints);
    this.streams.fill();
    words[map.depth >> 2] = cpu.depth;
    words[map.minDepth >> 2] = Math.max(minDepth, 0);
    const fuel = Math.min(budget, MAX_FUEL) | 0;
    const given = startsSlice ? this.gates.exempt(cpu.pc, fuel) : fuel;
    words[map.fuel >> 2] = given;
    cpu.pc = this.enter(cpu.pc);
    cpu.depth = words[map.depth >> 2];
    this.progress.steps += given - words[map.fuel >> 2];
    this.countsLag = true;
    this.gates.endExemption();
    this.streams.drain();
  }

  /** An instruction has run once for each exit from its trace at or after it. */
  settleCounts(): void {
    if (!this.countsLag) return;
    this.countsLag = false;
    const { counts, taken } = this.progress;
    const { passed, jumped } = this.translations.map;
    for (const { start, end } of [...this.loaded].flatMap(({ traces }) => traces)) {
      for (let pc = end - 1, exits = 0; pc >= start; pc--) {
        const jumps = this.takeCounter(jumped + COUNTER_BYTES * pc);
        exits += jumps + this.takeCounter(passed + COUNTER_BYTES * pc);
        counts[pc] += exits;
        taken[pc] += jumps;
      }
    }
  }

  private takeCounter(address: number): number {
    const low = address >> 2;
    const count = (this.words[low] >>> 0) + this.words[low + 1] * 2 ** 32;
    this.words[low] = this.words[low + 1] = 0;
    return count;
  }
}
