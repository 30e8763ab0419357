import type { Assembly } from '../assembler/assemble';
import { followArms } from './arms';
import { Code } from './code';
import { buildGraph, reachableFrom, type Block, type Graph } from './graph';
import { haveSamePaths } from './same-paths';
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

/** What the solver has found. It names no source text, so it may outlive its assembly. */
interface Paths extends Pick<Solver, 'states' | 'returns' | 'gaveUp'> {
  readonly entries: readonly Block[];
  readonly sightings: readonly Sighting[];
}

function followPaths({ code, graph, isLibrary }: Flow, transfer: Transfer): Paths {
  const { entry, tests, end } = code.assembly.program;
  const solver = new Solver(code, graph, transfer);
  const starts = [...(isLibrary ? [] : [entry]), ...tests.map((test) => test.entry)];
  const entries = starts.map((pc) => graph.blockAt[pc]);
  for (const block of entries) solver.runFrom(block, State.atStart());
  for (const block of isLibrary ? graph.blocks : []) {
    const isRoutine = block.isCalled || block.predecessors === 0;
    if (isRoutine && block.start < end) solver.runFrom(block, new State());
  }
  if (!solver.isThrifty) followArms(code, transfer, solver);
  solver.runTheRest();
  const { states, returns, gaveUp, sightings } = solver;
  return { entries, states, returns, gaveUp, sightings: sightings.all };
}

/** All that following a program has shown. */
export class Flow {
  readonly code: Code;
  readonly graph: Graph;
  readonly isLibrary: boolean;
  private readonly transfer: Transfer;
  private readonly paths: Paths;

  /** `earlier` is of any other version of the program, and only saves work. */
  constructor(assembly: Assembly, earlier?: Flow) {
    this.code = new Code(assembly);
    const twin = earlier && haveSamePaths(earlier.code, this.code) ? earlier : undefined;
    this.graph = twin?.graph ?? buildGraph(assembly.program);
    this.isLibrary = isLibrary(assembly, this.graph);
    this.transfer = new Transfer(this.code);
    this.paths = twin?.isLibrary === this.isLibrary ? twin.paths : followPaths(this, this.transfer);
  }

  /** Where runs start. */
  get entries(): readonly Block[] {
    return this.paths.entries;
  }

  /** Whether every path was followed. If not, only `sightings` tell anything. */
  get isComplete(): boolean {
    return !this.paths.gaveUp;
  }

  get sightings(): readonly Sighting[] {
    return this.paths.sightings;
  }

  returnSitesOf(block: Block): Iterable<Block> {
    return this.paths.returns.get(block) ?? [];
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
    return (this.isComplete ? this.paths.states.get(block) : undefined) ?? NOTHING_KNOWN;
  }
}

const flows = new WeakMap<Assembly, Flow>();
const earlierFlows = new WeakMap<Assembly, Flow>();

/** Lets `flowOf(later)` keep what still holds of an earlier version of the program. */
export function handOverFlow(earlier: Assembly, later: Assembly): void {
  const flow = flows.get(earlier) ?? earlierFlows.get(earlier);
  if (flow) earlierFlows.set(later, flow);
}

/** Worked out once for an assembly. None if that was cut short, or is too long to follow. */
export function flowOf(assembly: Assembly): Flow | undefined {
  if (assembly.aborted || assembly.program.instructions.length > MOST_INSTRUCTIONS)
    return undefined;
  const flow = flows.get(assembly) ?? new Flow(assembly, earlierFlows.get(assembly));
  earlierFlows.delete(assembly);
  flows.set(assembly, flow);
  return flow;
}
