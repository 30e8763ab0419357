// Follows a program's paths with what is known in place of values. A routine is followed anew for
// each call, so what one caller passes never mixes with what another does.
import { Agenda } from './agenda';
import type { Code } from './code';
import type { Block, Graph } from './graph';
import { Loops } from './loops';
import { Sightings } from './sighting';
import { State } from './state';
import type { Transfer } from './transfer';
import { makeValue, NO_ORIGIN, UNKNOWN } from './value';

interface Outcome {
  /** What holds at every `ret`; none if the routine never returns. */
  readonly state: State | undefined;
  readonly exits: readonly Block[];
}

/** Work is counted in instructions, and a visit to a block costs as much as this many. */
const BLOCK_COST = 4;
const DEEPEST_CALL = 48;

/** Stands for "whatever the caller had": one that is still there at the `ret` was kept. */
const CALLERS_VALUES = new State().registers.map(() => makeValue('unknown', NO_ORIGIN));
const CALLERS_STACK = { top: UNKNOWN, below: undefined, depth: 1 };

export class Solver {
  /** What holds at the start of each block, on every path and for every caller. */
  readonly states = new Map<Block, State>();
  readonly sightings: Sightings;
  /** The blocks that each `ret` goes back to. */
  readonly returns = new Map<Block, Set<Block>>();
  private readonly summaries = new Map<Block, Outcome>();
  private readonly open = new Set<Block>();
  private readonly postponed = new Set<Block>();
  private settled: ReadonlySet<Block> = new Set();
  private work = 0;
  /** Past this much work, callers share one summary of a routine, and a loop's rounds are mixed. */
  private readonly thriftyAfter: number;
  private readonly workLimit: number;

  constructor(
    private readonly code: Code,
    private readonly graph: Graph,
    private readonly transfer: Transfer,
  ) {
    this.sightings = new Sightings(code);
    const size = code.instructions.length;
    this.thriftyAfter = Math.min(80_000 + 4 * size, 400_000);
    this.workLimit = this.thriftyAfter + Math.min(200_000 + 12 * size, 600_000);
  }

  /** If so, some paths were never followed, and `states` cannot be trusted. */
  get gaveUp(): boolean {
    return this.work > this.workLimit;
  }

  get isThrifty(): boolean {
    return this.work > this.thriftyAfter;
  }

  runFrom(entry: Block, state: State): void {
    this.follow(entry, state);
    for (const routine of this.postponed) this.summaryOf(routine);
    this.postponed.clear();
  }

  /** Follows the code that no run reaches, without letting it blur what is known of the rest. */
  runTheRest(): void {
    this.settled = new Set(this.states.keys());
    const rest = this.graph.blocks.filter((block) => !this.settled.has(block));
    rest.sort((a, b) => Number(a.isCalled) - Number(b.isCalled) || a.rank - b.rank);
    const heads = rest.filter((block) => block.predecessors === 0);
    for (const block of [...heads, ...rest]) {
      if (!this.states.has(block)) this.runFrom(block, new State());
    }
  }

  private follow(entry: Block, start: State): Outcome {
    const agenda = new Agenda();
    const exits: Block[] = [];
    let loops: Loops | undefined;
    let returned: State | undefined;
    agenda.add(entry, start);
    for (let arrival = agenda.take(); arrival && !this.gaveUp; arrival = agenda.take()) {
      const { block } = arrival;
      if (this.open.size === 0 && this.settled.has(block)) continue;
      const state =
        block.loopEnd < 0
          ? arrival.state
          : (loops ??= new Loops(this.code)).enter(arrival, this.isThrifty);
      if (!state) continue;
      const isTaken = this.visit(block, state);
      if (block.flow !== 'return') this.leave(block, state, isTaken, agenda);
      else {
        exits.push(block);
        if (returned) returned.absorb(state);
        else returned = state;
      }
    }
    return { state: returned, exits };
  }

  private visit(block: Block, state: State): boolean | undefined {
    this.work += block.last - block.start + 1 + BLOCK_COST;
    const known = this.states.get(block);
    if (!known) this.states.set(block, state.copy());
    else if (!this.settled.has(block)) known.absorb(state);
    let isTaken: boolean | undefined;
    for (let pc = block.start; pc <= block.last; pc++) {
      this.sightings.observe(pc, state);
      isTaken = this.transfer.apply(pc, state);
    }
    return isTaken;
  }

  private leave(block: Block, state: State, isTaken: boolean | undefined, agenda: Agenda): void {
    const { flow, target, next } = block;
    if (flow === 'call' && target && next) {
      const after = this.call(block.last, target, next, state);
      if (after) agenda.add(next, after, block);
    } else if (target && next && isTaken === undefined) {
      agenda.add(target, this.narrow(block.last, 'beqz', state.copy()), block);
      agenda.add(next, this.narrow(block.last, 'bnez', state), block);
    } else {
      const successor = flow === 'jump' || isTaken ? target : next;
      if (successor) agenda.add(successor, state, block);
    }
  }

  /** A product that a branch has found to be 0 needs no remainder. */
  private narrow(pc: number, whereZero: string, state: State): State {
    const { definition, args } = this.code.instructions[pc];
    if (definition.mnemonic === whereZero && state.registers[args[0]].kind === 'product') {
      state.registers[args[0]] = makeValue('integer', pc, 0);
    }
    return state;
  }

  private call(site: number, routine: Block, returnTo: Block, state: State): State | undefined {
    if (this.open.has(routine) || this.open.size === DEEPEST_CALL) {
      this.postponed.add(routine);
      state.forget();
      return state;
    }
    const outer = state.calls;
    const { isThrifty } = this;
    state.calls = { site, outer };
    const outcome = isThrifty ? this.summaryOf(routine) : this.followRoutine(routine, state);
    this.work += outcome.exits.length;
    for (const exit of outcome.exits) {
      this.returns.set(exit, (this.returns.get(exit) ?? new Set<Block>()).add(returnTo));
    }
    const after = isThrifty && outcome.state ? applySummary(outcome.state, state) : outcome.state;
    if (after) after.calls = outer;
    return after;
  }

  private followRoutine(routine: Block, state: State): Outcome {
    this.open.add(routine);
    const outcome = this.follow(routine, state);
    this.open.delete(routine);
    return outcome;
  }

  /** What a routine does for any caller. */
  private summaryOf(routine: Block): Outcome {
    let summary = this.summaries.get(routine);
    if (!summary) {
      const state = new State(CALLERS_VALUES.slice());
      state.stack = CALLERS_STACK;
      summary = this.followRoutine(routine, state);
      this.summaries.set(routine, summary);
    }
    return summary;
  }
}

function applySummary(summary: State, state: State): State {
  const { registers } = state;
  summary.registers.forEach((value, id) => {
    if (value !== CALLERS_VALUES[id])
      registers[id] = CALLERS_VALUES.includes(value) ? UNKNOWN : value;
  });
  if (summary.stack !== CALLERS_STACK) state.stack = undefined;
  state.noteStore();
  return state;
}
