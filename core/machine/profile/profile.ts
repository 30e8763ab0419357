// Operation counts of one run. `Profile` is also what `sbs profile --json` prints.
import type { Assembly } from '../../assembler/assemble';
import type { Instruction } from '../../assembler/program';
import type { ShowPath } from '../../assembler/report';
import { spanKey, type Span } from '../../assembler/source';
import type { Stop } from '../engine';
import { isFinal, type Machine } from '../machine';
import { CallTracker, type Routine } from './calls';
import { expansionsOf, LineTable } from './lines';
import { countsByMnemonic } from '../run-report';

export interface GfCounts {
  readonly operations: number;
  readonly multiplies: number;
  readonly remainders: number;
  /** Null without a multiply. */
  readonly remaindersPerMultiply: number | null;
  /** 16 for a vector multiply, whatever its lanes hold, and 1 for a scalar one. */
  readonly laneMultiplies: number;
  /** Null without a GF operation. */
  readonly laneMultipliesPerOperation: number | null;
}

export interface RoutineProfile {
  readonly name: string;
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
  readonly calls: number;
  readonly own: number;
  readonly total: number;
  /** The GF operations among its own instructions. */
  readonly gf: number;
}

export interface LineProfile {
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
  readonly text: string;
  /** Executions of the instruction on this line. Over all lines they add up to the run's. */
  readonly count: number;
  /** Executions of the instructions that a macro called on this line stands for. */
  readonly expanded: number;
}

/** Each list has only what was executed, the most first. */
export interface Profile {
  readonly instructions: number;
  readonly gf: GfCounts;
  readonly routines: readonly RoutineProfile[];
  readonly lines: readonly LineProfile[];
  readonly mnemonics: Readonly<Record<string, number>>;
}

type Executed = Instruction & { readonly index: number; readonly count: number };

function sum(executed: readonly Executed[], weight: (one: Instruction) => number): number {
  return executed.reduce((total, one) => total + one.count * weight(one), 0);
}

function gfCounts(executed: readonly Executed[]): GfCounts {
  const doing = (operation: string): Executed[] =>
    executed.filter(({ definition }) => definition.gf?.operation === operation);
  const multiplies = sum(doing('multiply'), () => 1);
  const remainders = sum(doing('remainder'), () => 1);
  const laneMultiplies = sum(doing('multiply'), ({ definition }) => definition.gf?.lanes ?? 0);
  const operations = multiplies + remainders;
  return {
    operations,
    multiplies,
    remainders,
    remaindersPerMultiply: multiplies > 0 ? remainders / multiplies : null,
    laneMultiplies,
    laneMultipliesPerOperation: operations > 0 ? laneMultiplies / operations : null,
  };
}

/** Runs a machine in slices, as `Machine.run` does, and keeps track of its routines. */
export class Profiler {
  readonly calls: CallTracker;

  constructor(
    private readonly assembly: Assembly,
    private readonly showPath: ShowPath,
  ) {
    this.calls = new CallTracker(assembly.program);
  }

  run(machine: Machine, budget: number): Stop {
    const { calls } = this;
    const stops = { breakpoints: calls.crossings };
    const end = machine.steps + budget;
    for (;;) {
      const stop = machine.run(end - machine.steps, stops);
      if (isFinal(stop)) calls.finish(machine.steps);
      if (stop.reason !== 'breakpoint') return stop;
      calls.observe(machine.cpu.pc, machine.cpu.depth, machine.steps);
    }
  }

  /** For a run that has ended. */
  profile(machine: Machine): Profile {
    const counts = machine.counts();
    const executed = machine.program.instructions.flatMap((instruction, index) =>
      counts[index] > 0 ? { ...instruction, index, count: counts[index] } : [],
    );
    const mnemonics = Object.entries(countsByMnemonic(machine)).sort((a, b) => b[1] - a[1]);
    return {
      instructions: machine.steps,
      gf: gfCounts(executed),
      routines: this.byRoutine(executed),
      lines: this.byLine(executed),
      mnemonics: Object.fromEntries(mnemonics),
    };
  }

  /** Its label, or its first instruction if it has none. */
  spanOf({ name, start }: Routine): Span {
    const { symbols, program } = this.assembly;
    return symbols.definitionsOf(name)[0]?.token ?? program.instructions[start].span;
  }

  private byRoutine(executed: readonly Executed[]): RoutineProfile[] {
    const groups = new Map<Routine, Executed[]>();
    for (const one of executed) {
      const routine = this.calls.routineAt[one.index];
      const group = groups.get(routine) ?? [];
      groups.set(routine, group);
      group.push(one);
    }
    const routines = [...groups].map(([routine, group]) => {
      const { name, calls, total } = routine;
      const { file, line } = this.spanOf(routine);
      const [own, gf] = [sum(group, () => 1), gfCounts(group).operations];
      return { name, file: this.showPath(file), line: line + 1, calls, own, total, gf };
    });
    return routines.sort((a, b) => b.total - a.total || b.own - a.own);
  }

  private byLine(executed: readonly Executed[]): LineProfile[] {
    const table = new LineTable((line) => ({ line, count: 0, expanded: 0 }));
    for (const one of executed) {
      table.at(one.span).count += one.count;
      // A macro that calls itself has one line many times in the chain.
      const calls = new Map(expansionsOf(one).map(({ span }) => [spanKey(span), span]));
      for (const span of calls.values()) table.at(span).expanded += one.count;
    }
    const lines = table.byFile().flatMap(([path, rows]) => {
      const [file, source] = [this.showPath(path), this.assembly.files.get(path)];
      return rows.map((row) => ({ file, ...row, text: source?.lines[row.line - 1].trim() ?? '' }));
    });
    return lines.sort((a, b) => b.count + b.expanded - (a.count + a.expanded));
  }
}
