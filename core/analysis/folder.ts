// Computes constants by running the instruction itself, on a machine of its own.
import { effectiveAddress, unpackAddress } from '../isa/address';
import { Cpu, DATA_START } from '../isa/cpu';
import { Fault } from '../isa/fault';
import { LANE_COUNT, REGISTERS } from '../isa/registers';
import type { Code } from './code';
import { highestOf, type RegisterSet } from './register-sets';
import { ALL_MEMORY, type State } from './state';
import type { Constant } from './value';

/** Loads from further into the data are left unknown, to spare copying it. */
const FOLDED_DATA_BYTES = 1 << 16;

export class Folder {
  private readonly cpu: Cpu;
  /** What the last instruction returned: where it branched to, if it did. */
  private jumpedTo: number | void = undefined;
  private loadEnd = 0;
  private tableStarts?: Uint8Array;

  constructor(private readonly code: Code) {
    const { program } = code.assembly;
    const data = program.data.subarray(0, FOLDED_DATA_BYTES);
    this.cpu = new Cpu({ ...program, memorySize: DATA_START + data.length });
    this.cpu.memory.set(data, DATA_START);
    // A load tells its extent only by checking it.
    const checkRange = this.cpu.checkRange.bind(this.cpu);
    this.cpu.checkRange = (address, length) => {
      this.loadEnd = address + length;
      checkRange(address, length);
    };
  }

  get branched(): boolean {
    return this.jumpedTo !== undefined;
  }

  /** Runs an instruction that touches only registers, if all that it reads is constant. */
  compute(pc: number, state: State): boolean {
    if (!this.supply(this.code.reads[pc], state)) return false;
    this.execute(pc);
    return true;
  }

  /** Runs a load, if it reads from within one table that nothing can have changed. */
  load(pc: number, state: State): boolean {
    if (state.storedTo === ALL_MEMORY || !this.supply(this.code.reads[pc], state)) return false;
    const address = effectiveAddress(this.cpu, this.code.instructions[pc].args[1]);
    if (address < DATA_START || address >= this.cpu.memory.length) return false;
    try {
      this.execute(pc);
    } catch (error) {
      if (error instanceof Fault) return false;
      throw error;
    }
    const isIntact = this.loadEnd <= state.storedFrom || address >= state.storedTo;
    return isIntact && !this.crossesLabel(address, this.loadEnd);
  }

  /** Notes in `state` the memory that an instruction may write. */
  store(pc: number, state: State): void {
    if (state.storedTo === ALL_MEMORY) return;
    const { form, args } = this.code.instructions[pc];
    if (!form.stores || !this.supply(this.addressRegisters(pc), state)) return state.noteStore();
    const { address, length } = form.stores(this.cpu, args[0], args[1], args[2]);
    state.noteStore(address, address + length);
  }

  /** What the instruction that was just run left in a register. */
  result(id: number): Constant {
    const { file, index } = REGISTERS[id];
    if (file !== 'vector') return (file === 'scalar' ? this.cpu.r : this.cpu.ac)[index];
    const lanes: number[] = [];
    for (let lane = 0; lane < LANE_COUNT; lane++) lanes.push(this.cpu.v[index * LANE_COUNT + lane]);
    return lanes;
  }

  private addressRegisters(pc: number): RegisterSet {
    const { form, args } = this.code.instructions[pc];
    if (form.touches !== 'memory') return this.code.reads[pc];
    const { mode, base, extra } = unpackAddress(args[1]);
    return (1 << base) | (mode === 'indexed' ? 1 << extra : 0);
  }

  private execute(pc: number): void {
    const { form, args } = this.code.instructions[pc];
    this.jumpedTo = form.run(this.cpu, args[0], args[1], args[2], args[3]);
  }

  private supply(set: RegisterSet, { registers }: State): boolean {
    for (let rest = set; rest !== 0; rest ^= 1 << highestOf(rest)) {
      if (registers[highestOf(rest)].constant === undefined) return false;
    }
    for (let rest = set; rest !== 0; rest ^= 1 << highestOf(rest)) {
      const { id, file, index } = REGISTERS[highestOf(rest)];
      const { constant = 0 } = registers[id];
      if (typeof constant !== 'number') this.cpu.v.set(constant, index * LANE_COUNT);
      else (file === 'scalar' ? this.cpu.r : this.cpu.ac)[index] = constant;
    }
    return true;
  }

  /** A vector load often runs past the end of a short table, and those lanes mean nothing. */
  private crossesLabel(from: number, to: number): boolean {
    if (!this.tableStarts) {
      this.tableStarts = new Uint8Array(this.cpu.memory.length);
      for (const { kind, value } of this.code.assembly.symbols.all) {
        if (kind === 'data-label') this.tableStarts[Number(value)] = 1;
      }
    }
    for (let address = from + 1; address < to; address++) {
      if (this.tableStarts[address]) return true;
    }
    return false;
  }
}
