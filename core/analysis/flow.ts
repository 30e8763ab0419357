import type { Assembly } from '../assembler/assemble';
import { followArms } from './arms';
import { Code } from './code';
import { buildGraph, reachableFrom, type Block, type Graph } from './graph';
import type { Sighting } from './sighting';
import { Solver } from './solver';
import { State } from './state';
import { Transfer } from './transfer';
import type { Value } from './value';

const NOTHING_KNOWN = new State();

/** A longer program is not followed: its registers are unknown, and it gets no findings. */
const MOST_INSTRUCTIONS = 150_000;

/** A file with no `main` that starts with a routine, or has no code, is there for others to use. */
function isLibrary({ symbols, program }: Assembly, { blockAt }: Graph): boolean {
  if (symbols.entry) return false;
  if (program.end === 0) return true;
  const startsWithLabel = symbols.all.some(
    ({ kind, value }) => kind === 'code-label' && value === 0n,
  );
  const opening = [...reachableFrom([blockAt[0]], false)];
  return startsWithLabel && opening.some(({ flow }) => flow === 'return');
}

/** All that following a program has shown. */
export class Flow {
  readonly code: Code;
  readonly graph: Graph;
  readonly isLibrary: boolean;
  /** Where runs start. */
  readonly entries: readonly Block[];
  private readonly transfer: Transfer;
  private readonly solver: Solver;

  constructor(assembly: Assembly) {
    const { entry, tests } = assembly.program;
    this.code = new Code(assembly);
    this.graph = buildGraph(assembly.program);
    this.isLibrary = isLibrary(assembly, this.graph);
    this.transfer = new Transfer(this.code);
    this.solver = new Solver(this.code, this.graph, this.transfer);

    const { blocks, blockAt } = this.graph;
    const starts = [...(this.isLibrary ? [] : [entry]), ...tests.map((test) => test.entry)];
    this.entries = starts.map((pc) => blockAt[pc]);
    for (const block of this.entries) this.solver.runFrom(block, State.atStart());
    for (const block of this.isLibrary ? blocks : []) {
      const isRoutine = block.isCalled || block.predecessors === 0;
      if (isRoutine && block.start < assembly.program.end) this.solver.runFrom(block, new State());
    }
    if (!this.solver.isThrifty) followArms(this.code, this.transfer, this.solver);
    this.solver.runTheRest();
  }

  /** Whether every path was followed. If not, only `sightings` tell anything. */
  get isComplete(): boolean {
    return !this.solver.gaveUp;
  }

  get sightings(): readonly Sighting[] {
    return this.solver.sightings.all;
  }

  returnSitesOf(block: Block): Iterable<Block> {
    return this.solver.returns.get(block) ?? [];
  }

  /** What holds before an instruction, on every path and for every caller. */
  before(pc: number): State {
    const block = this.graph.blockAt[pc];
    const state = this.startOf(block).copy();
    for (let earlier = block.start; earlier < pc; earlier++) this.transfer.apply(earlier, state);
    return state;
  }

  /** For a call, that is after its return. */
  after(pc: number): State {
    const { flow, last, next } = this.graph.blockAt[pc];
    if (flow === 'call' && pc === last && next) return this.startOf(next).copy();
    const state = this.before(pc);
    this.transfer.apply(pc, state);
    return state;
  }

  /** What each register holds at the start of a block. */
  registersAt(block: Block): readonly Value[] {
    return this.startOf(block).registers;
  }

  private startOf(block: Block): State {
    return (this.isComplete ? this.solver.states.get(block) : undefined) ?? NOTHING_KNOWN;
  }
}

const flows = new WeakMap<Assembly, Flow>();

/** Worked out once for an assembly. None if that was cut short, or is too long to follow. */
export function flowOf(assembly: Assembly): Flow | undefined {
  if (assembly.aborted || assembly.program.instructions.length > MOST_INSTRUCTIONS)
    return undefined;
  const flow = flows.get(assembly) ?? new Flow(assembly);
  flows.set(assembly, flow);
  return flow;
}
