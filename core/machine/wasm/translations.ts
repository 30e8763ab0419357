// What has been compiled for one program. All of its machines share it.
import type { Program } from '../../assembler/program';
import type { Table } from '../../isa/wasm/emitter';
import { dispatcherBody } from './dispatcher';
import { memoryMap, type MemoryMap } from './memory';
import { compile } from './module';
import { outlineOf, type Outline, type Page } from './outline';
import { PageBuilder, type PageContext } from './page-builder';
import { TraceEmitter } from './trace-emitter';

const byProgram = new WeakMap<Program, Translations>();

export class Translations implements PageContext {
  readonly map: MemoryMap;
  readonly outline: Outline;
  readonly dispatcher: WebAssembly.Module;
  readonly tables = new Map<Table, { address: number; bytes: Uint8Array }>();
  /** The size of all the code so far, which is the measure of what translating has cost. */
  codeBytes = 0;
  private readonly modules = new Map<Page, WebAssembly.Module>();
  private tablesEnd: number;

  private constructor(readonly program: Program) {
    this.map = memoryMap(program);
    this.outline = outlineOf(program);
    this.dispatcher = compile(dispatcherBody(this.map));
    this.tablesEnd = this.map.tables;
  }

  static of(program: Program): Translations {
    const translations = byProgram.get(program) ?? new Translations(program);
    byProgram.set(program, translations);
    return translations;
  }

  has(page: Page): boolean {
    return this.modules.has(page);
  }

  moduleOf(page: Page): WebAssembly.Module {
    const module = this.modules.get(page) ?? this.translate(page);
    this.modules.set(page, module);
    return module;
  }

  addressOf(table: Table): number {
    const known = this.tables.get(table);
    if (known) return known.address;
    const [address, bytes] = [this.tablesEnd, table()];
    this.tablesEnd += bytes.length;
    if (this.tablesEnd > this.map.entries) throw new Error('the tables have outgrown their room');
    this.tables.set(table, { address, bytes });
    return address;
  }

  private translate(page: Page): WebAssembly.Module {
    const builder = new PageBuilder(this, page);
    const body = builder.build((trace) => new TraceEmitter(builder, trace).emit());
    this.codeBytes += body.length;
    return compile(body);
  }
}
