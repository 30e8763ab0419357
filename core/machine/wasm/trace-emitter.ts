// Translates one trace. Each way out of it has a counter, from which every instruction's count
// follows, and takes the steps so far off the fuel.
import { targetOf, type Instruction } from '../../assembler/program';
import type { ProductLayout } from '../../gf/datapath';
import { RETURN_STACK_DEPTH, STATE_OFFSETS } from '../../isa/cpu';
import { effectsOf } from '../../isa/effects';
import type { Register, RegisterFile } from '../../isa/registers';
import { readAt, fixedPlace, type Place } from '../../isa/wasm/access';
import type { Emitter, Table } from '../../isa/wasm/emitter';
import { add, eq, geU, ltU, or, shl, sub, valueOf, type Scalar } from '../../isa/wasm/i32';
import type { Planes } from '../../isa/wasm/planes';
import type { Value } from '../../isa/wasm/value';
import { BoundsChecks } from './bounds';
import type { Statement } from './encoder';
import type { FunctionBuilder } from './function-builder';
import { COUNTER_BYTES, type MemoryMap, type Window } from './memory';
import type { Trace } from './outline';
import type { PageBuilder } from './page-builder';
import { RegisterCache } from './registers';

const REPEAT = 'repeat';

/** The registers whose values come from before these instructions. */
function inputsOf(instructions: readonly Instruction[]): Set<Register> {
  const inputs = new Set<Register>();
  const written = new Set<Register>();
  for (const instruction of instructions) {
    const { reads, writes } = effectsOf(instruction, []);
    for (const { register } of reads) if (!written.has(register)) inputs.add(register);
    for (const { register } of writes) written.add(register);
  }
  return inputs;
}

export class TraceEmitter implements Emitter {
  readonly productLayout: ProductLayout;
  private readonly code: FunctionBuilder;
  private readonly map: MemoryMap;
  private readonly registers: RegisterCache;
  private readonly bounds: BoundsChecks;
  private pc: number;

  constructor(
    private readonly page: PageBuilder,
    private readonly trace: Trace,
  ) {
    const { program, map } = page.context;
    this.productLayout = program.productLayout;
    this.code = page.code;
    this.map = map;
    this.registers = new RegisterCache(this.code, map);
    this.bounds = new BoundsChecks(program.memorySize, (condition) => this.bailIf(condition));
    this.pc = trace.start;
  }

  emit(): void {
    const { program, outline } = this.page.context;
    const { start, end } = this.trace;
    const instructions = program.instructions.slice(start, end);
    const loopLength = instructions.findLastIndex((each) => targetOf(each) === start) + 1;
    for (const input of inputsOf(instructions.slice(0, loopLength))) this.registers.carry(input);
    if (loopLength > 0) this.code.open('loop', REPEAT);
    for (const { form, args } of instructions) {
      if (outline.blockOf[this.pc] === this.pc) this.startBlock();
      form.translate?.(this, args[0], args[1], args[2], args[3]);
      if (++this.pc === start + loopLength) this.code.close();
    }
    const { flow = 'next' } = instructions[instructions.length - 1].form;
    if (flow !== 'next' && flow !== 'branch') return;
    this.registers.save();
    this.account(this.map.passed, end - 1);
    this.page.goTo(end, start);
  }

  r(index: number): Value {
    return this.read('scalar', index)[0];
  }

  ac(index: number): Value {
    return this.read('accumulator', index)[0];
  }

  v(index: number): Planes {
    const [high, low] = this.read('vector', index);
    return { high, low };
  }

  setR(index: number, value: Scalar): void {
    this.write('scalar', index, [valueOf(value)]);
  }

  setAc(index: number, value: Value): void {
    this.write('accumulator', index, [value]);
  }

  setV(index: number, { high, low }: Planes): void {
    this.write('vector', index, [high, low]);
    // Without a store between them, V8 loads the tables of many products first, and spills them all.
    if (this.page.context.program.instructions[this.pc].definition.gf) {
      this.registers.save(this.registers.cellsOf({ file: 'vector', index }));
    }
  }

  bailIf(condition: Value): Statement | undefined {
    if (condition.constant === 0) return undefined;
    this.registers.save();
    return this.code.when(condition, () => {
      if (this.pc > this.trace.start) this.account(this.map.passed, this.pc - 1);
      this.page.bail(this.pc);
    });
  }

  claim(address: Value, size: number): Place {
    return this.bounds.claim(address, size);
  }

  load(place: Place, size: number): Value {
    return this.code.load(place, size);
  }

  store(place: Place, size: number, value: Value): void {
    this.code.store(place, size, value);
  }

  readInput(address: Value, length: Value): void {
    const target = this.bounds.claimRun(address, length);
    this.code.copy(target, this.advance(this.map.input, length), length);
  }

  writeOutput(address: Value, length: Value): void {
    const source = this.bounds.claimRun(address, length);
    this.code.copy(this.advance(this.map.output, length), source, length);
  }

  table(table: Table): number {
    return this.page.context.addressOf(table);
  }

  choose(condition: Value, then: () => Value[], otherwise: () => Value[]): Value[] {
    return this.code.choose(condition, then, otherwise);
  }

  branch(condition: Value, label: number): void {
    this.registers.save();
    this.code.when(condition, () => this.jump(label));
  }

  jump(label: number): void {
    this.registers.save();
    this.account(this.map.jumped, this.pc);
    if (label !== this.trace.start) return this.page.goTo(label, this.trace.start);
    this.registers.carryOver();
    this.code.jump(REPEAT);
  }

  call(label: number): void {
    const depth = this.load(fixedPlace(this.map.depth), 4);
    this.bailIf(eq(depth, RETURN_STACK_DEPTH));
    this.code.store({ index: shl(depth, 2), offset: STATE_OFFSETS.returnStack }, 4, this.pc + 1);
    this.code.store(fixedPlace(this.map.depth), 4, add(depth, 1));
    this.jump(label);
  }

  ret(): void {
    const depth = this.load(fixedPlace(this.map.depth), 4);
    this.bailIf(geU(readAt(fixedPlace(this.map.minDepth), 4), depth));
    const outer = add(depth, -1);
    this.code.store(fixedPlace(this.map.depth), 4, outer);
    this.account(this.map.jumped, this.pc);
    this.page.dispatch(readAt({ index: shl(outer, 2), offset: STATE_OFFSETS.returnStack }, 4));
  }

  /** A block runs only if the fuel lasts to its end, and its gate is open. */
  private startBlock(): void {
    const { blockOf } = this.page.context.outline;
    let end = this.pc + 1;
    while (blockOf[end] === this.pc) end++;
    const gate = readAt(fixedPlace(this.map.gates + 4 * this.pc), 4);
    this.bailIf(ltU(this.page.fuel.value, or(gate, end - this.trace.start)));
    this.bounds.endBlock();
  }

  /** Takes a window's next bytes, and gives their address. An empty window refuses even none. */
  private advance(window: Window, length: Value): Value {
    const next = this.load(fixedPlace(window.next), 4);
    this.bailIf(geU(length, sub(readAt(fixedPlace(window.end), 4), next)));
    this.code.store(fixedPlace(window.next), 4, add(next, length));
    return next;
  }

  private account(counters: number, last: number): void {
    const { fuel } = this.page;
    this.code.increment(counters + COUNTER_BYTES * last);
    this.code.set(fuel, add(fuel.value, this.trace.start - last - 1));
  }

  private read(file: RegisterFile, index: number): Value[] {
    return this.registers.cellsOf({ file, index }).map((cell) => this.registers.read(cell));
  }

  private write(file: RegisterFile, index: number, values: Value[]): void {
    this.registers
      .cellsOf({ file, index })
      .forEach((cell, i) => this.registers.write(cell, values[i]));
  }
}
