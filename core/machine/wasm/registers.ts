// The registers inside one trace. Between traces they lie in memory, so that any trace can be
// entered or left cheaply. Inside, each is loaded at its first use and stored before the next exit.
import { STATE_OFFSETS } from '../../isa/cpu';
import type { Register } from '../../isa/registers';
import { fixedPlace, VECTOR_BYTES } from '../../isa/wasm/access';
import { I32, V128, type Value } from '../../isa/wasm/value';
import type { FunctionBuilder, Variable } from './function-builder';
import { VECTOR_REGISTER_BYTES, type MemoryMap } from './memory';

/** A scalar register, an accumulator or one plane of a SIMD register, by its address. */
type Cell = number;

export class RegisterCache {
  private readonly values = new Map<Cell, Value>();
  private readonly unsaved = new Set<Cell>();
  private readonly carried = new Map<Cell, Variable>();

  constructor(
    private readonly code: FunctionBuilder,
    private readonly map: MemoryMap,
  ) {}

  /** One cell, or a SIMD register's high plane and its low. */
  cellsOf({ file, index }: Pick<Register, 'file' | 'index'>): Cell[] {
    if (file !== 'vector') return [STATE_OFFSETS[file === 'scalar' ? 'r' : 'ac'] + 4 * index];
    const high = this.map.planes + index * VECTOR_REGISTER_BYTES;
    return [high, high + VECTOR_BYTES];
  }

  read(cell: Cell): Value {
    const value = this.values.get(cell) ?? this.code.load(fixedPlace(cell), this.sizeOf(cell));
    this.values.set(cell, value);
    return value;
  }

  write(cell: Cell, value: Value): void {
    if (this.values.get(cell) === value) return;
    this.values.set(cell, this.code.pin(value));
    this.unsaved.add(cell);
  }

  save(cells: Iterable<Cell> = this.unsaved): void {
    for (const cell of cells) {
      if (!this.unsaved.delete(cell)) continue;
      this.code.store(fixedPlace(cell), this.sizeOf(cell), this.read(cell));
    }
  }

  /** Before a loop: keeps a register in locals from one round to the next. */
  carry(register: Register): void {
    for (const cell of this.cellsOf(register)) {
      const variable = this.code.variable(`cell ${cell}`, register.file === 'vector' ? V128 : I32);
      this.code.set(variable, this.read(cell));
      this.values.set(cell, variable.value);
      this.carried.set(cell, variable);
    }
  }

  /** Before the jump back to a loop's start. */
  carryOver(): void {
    const changed = [...this.carried].filter(([cell, { value }]) => this.read(cell) !== value);
    this.code.setAll(
      changed.map(([, variable]) => variable),
      changed.map(([cell]) => this.read(cell)),
    );
  }

  private sizeOf(cell: Cell): number {
    return cell >= this.map.planes ? VECTOR_BYTES : 4;
  }
}
