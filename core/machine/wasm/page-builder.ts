// A page's function takes the `pc` to start at. It returns the `pc` to go on at, or its complement
// if the interpreter must execute that instruction.
import type { Program } from '../../assembler/program';
import { readAt, fixedPlace } from '../../isa/wasm/access';
import type { Table } from '../../isa/wasm/emitter';
import { add, type Scalar } from '../../isa/wasm/i32';
import { I32, type Bytes } from '../../isa/wasm/value';
import { FunctionBuilder } from './function-builder';
import type { MemoryMap } from './memory';
import type { Outline, Page, Trace } from './outline';

const LEAVE = 'leave';
const DISPATCH = 'dispatch';

export interface PageContext {
  readonly program: Program;
  readonly map: MemoryMap;
  readonly outline: Outline;
  addressOf(table: Table): number;
}

export class PageBuilder {
  readonly code = new FunctionBuilder();
  readonly fuel = this.code.variable('fuel', I32);
  private readonly starts: ReadonlySet<number>;

  constructor(
    readonly context: PageContext,
    private readonly page: Page,
  ) {
    this.starts = new Set(page.traces.map(({ start }) => start));
  }

  /** Each trace follows the end of a block that bears its `pc`, so a jump forwards is direct. */
  build(emitTrace: (trace: Trace) => void): Bytes {
    const { code, fuel, page } = this;
    const pc = code.parameter.value;
    const fuelPlace = fixedPlace(this.context.map.fuel);
    code.set(fuel, readAt(fuelPlace, 4));
    code.open('block', LEAVE);
    code.open('loop', DISPATCH);
    for (const { start } of page.traces.toReversed()) code.open('block', start);
    const labels = Array.from({ length: page.end - page.start }, (_, index) =>
      this.starts.has(page.start + index) ? page.start + index : LEAVE,
    );
    code.jumpByIndex(add(pc, -page.start), labels, LEAVE);
    for (const trace of page.traces) {
      code.close();
      emitTrace(trace);
      code.commit();
    }
    code.close();
    code.close();
    code.store(fuelPlace, 4, fuel.value);
    return code.finish(pc);
  }

  /** Jumps to `target` from the trace that starts at `from`. */
  goTo(target: number, from: number): void {
    if (!this.starts.has(target)) this.leave(target);
    else if (target > from) this.code.jump(target);
    else this.dispatch(target);
  }

  dispatch(target: Scalar): void {
    this.code.set(this.code.parameter, target);
    this.code.jump(DISPATCH);
  }

  bail(pc: number): void {
    this.leave(~pc);
  }

  private leave(result: number): void {
    this.code.set(this.code.parameter, result);
    this.code.jump(LEAVE);
  }
}
