// The user's breakpoints. They outlive a launch, and are bound to each program in turn.
import { quoted } from '../../core/assembler/diagnostics';
import type { Span } from '../../core/assembler/source';
import { qualifiedName } from '../../core/assembler/symbols';
import { unknownSymbolAdvice } from '../values/names';
import { checkNames, holds, parseDebugExpression } from '../values/expressions';
import { View, type Viewed } from '../values/view';
import { macrosOf, type CodeMap, type Site } from './code-map';
import { parseHitCondition, parseLogMessage } from './conditions';
import type { Place } from './places';

export type Target =
  | { readonly kind: 'line'; readonly file: string; readonly line: number }
  | { readonly kind: 'function'; readonly name: string }
  | { readonly kind: 'instruction'; readonly pc: number }
  | { readonly kind: 'data'; readonly place?: Place };

export interface BreakpointSpec {
  readonly target: Target;
  readonly condition?: string;
  readonly hitCondition?: string;
  readonly logMessage?: string;
}

/** What a search looks for: arriving at one of some sites, or a write to a place. */
export interface Trap {
  readonly id: number;
  readonly kind: Target['kind'];
  readonly sites: readonly Site[];
  readonly place?: Place;
  readonly condition?: (view: View) => boolean;
  readonly acceptsHit?: (hits: number) => boolean;
  readonly message?: (view: View) => string;
}

export interface Breakpoint {
  readonly id: number;
  readonly spec: BreakpointSpec;
  /** Once it is bound, it has a trap or a problem. */
  trap?: Trap;
  span?: Span;
  problem?: string;
}

function lineSites(code: CodeMap, given: string, line: number): Site[] {
  const file = code.findFile(given);
  if (file === undefined) throw new Error('this file is not part of the program');
  const found = code.codeFrom(file, line);
  if (!found) throw new Error('no instruction was assembled at or after this line');
  return found.sites;
}

function labelSites(code: CodeMap, name: string): Site[] {
  const { all, entry } = code.assembly.symbols;
  const labels = all.filter(({ kind }) => kind === 'code-label');
  const isMain = name.toLowerCase() === 'main';
  const named = labels.filter((label) =>
    isMain ? label === entry : qualifiedName(label) === name,
  );
  if (named.length === 0) {
    const advice = unknownSymbolAdvice(name, labels.map(qualifiedName));
    throw new Error(`the program has no code label ${quoted(name)}${advice}`);
  }
  return named.map(({ value, scope }) => {
    const { pc, level } = code.innermost(Number(value));
    return { pc, level: Math.min(level, macrosOf(scope).length) };
  });
}

function sitesOf(code: CodeMap, target: Target): Site[] {
  switch (target.kind) {
    case 'line':
      return lineSites(code, target.file, target.line);
    case 'function':
      return labelSites(code, target.name.trim());
    case 'instruction':
      if (!code.instructions[target.pc]) throw new Error('no instruction has this address');
      return [code.innermost(target.pc)];
    case 'data':
      if (!target.place)
        throw new Error('only writes to a register, a lane or memory can be watched');
      return [];
  }
}

function parseCondition(text: string, program: Viewed, sites: Site[]): Trap['condition'] {
  const expression = parseDebugExpression(text);
  if (sites.length > 0) checkNames(new View(program, sites[0]), expression);
  return (view) => holds(view, expression);
}

function makeTrap({ id, spec }: Breakpoint, program: Viewed): Trap {
  const { target, condition, hitCondition, logMessage } = spec;
  const sites = sitesOf(program.code, target);
  return {
    id,
    kind: target.kind,
    sites,
    place: target.kind === 'data' ? target.place : undefined,
    condition: condition?.trim() ? parseCondition(condition, program, sites) : undefined,
    acceptsHit: hitCondition?.trim() ? parseHitCondition(hitCondition) : undefined,
    message: logMessage ? parseLogMessage(logMessage) : undefined,
  };
}

export class Breakpoints {
  /** The same array until a breakpoint changes. */
  traps: readonly Trap[] = [];
  /** Whether to stop when the run is over, so that the user can still walk back. */
  stopAtEnd = false;
  private readonly groups = new Map<string, Breakpoint[]>();
  private program?: Viewed;
  private lastId = 0;

  get all(): Breakpoint[] {
    return [...this.groups.values()].flat();
  }

  /** Replaces a group, such as one file's. A breakpoint that is asked for again stays as it is. */
  set(group: string, specs: readonly BreakpointSpec[]): Breakpoint[] {
    const old = new Map(this.groups.get(group)?.map((kept) => [JSON.stringify(kept.spec), kept]));
    const breakpoints = specs.map((spec) => {
      const key = JSON.stringify(spec);
      const kept = old.get(key);
      old.delete(key);
      return kept ?? this.bind({ id: ++this.lastId, spec });
    });
    this.groups.set(group, breakpoints);
    this.gatherTraps();
    return breakpoints;
  }

  bindTo(program: Viewed): void {
    this.program = program;
    for (const breakpoint of this.all) this.bind(breakpoint);
    this.gatherTraps();
  }

  private bind(breakpoint: Breakpoint): Breakpoint {
    const { program } = this;
    if (!program) return breakpoint;
    try {
      const trap = makeTrap(breakpoint, program);
      const span = trap.sites.length > 0 ? program.code.spanOf(trap.sites[0]) : undefined;
      return Object.assign(breakpoint, { trap, span, problem: undefined });
    } catch (error) {
      const problem = (error as Error).message;
      return Object.assign(breakpoint, { trap: undefined, span: undefined, problem });
    }
  }

  private gatherTraps(): void {
    this.traps = this.all.flatMap(({ trap }) => trap ?? []);
  }
}
