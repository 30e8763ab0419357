// Cuts a program into the units of translation. They depend on its instructions alone.
import type { Instruction, Program } from '../../assembler/program';

/** A slice that ends inside a trace is finished by the interpreter, so traces are kept short. */
const MAX_TRACE_LENGTH = 128;
const LONG_TRACE_LENGTH = 96;
/** A page is compiled in one go, so its size bounds that pause. GF instructions make more code. */
const PAGE_WEIGHT = 256;
const GF_WEIGHT = 5;

/** Instructions in a row that translated code enters only at the first. Branches lead out of it. */
export interface Trace {
  readonly start: number;
  readonly end: number;
}

/** The traces that make one WebAssembly function. */
export interface Page extends Trace {
  /** Counted from 1. */
  readonly number: number;
  readonly traces: readonly Trace[];
}

export interface Outline {
  readonly pages: readonly Page[];
  /** For each instruction, the first of its block: a trace is cut into blocks after each branch. */
  readonly blockOf: Int32Array;
}

export function targetOf({ form, args }: Instruction): number | undefined {
  return form.operands.at(-1)?.kind === 'target' ? args.at(-1) : undefined;
}

/** A long run is cut after a GF instruction if it can be, so as not to part one from its splat. */
function endsTrace(
  { form: { flow = 'next', touches }, definition }: Instruction,
  length: number,
): boolean {
  if (flow !== 'next' && flow !== 'branch') return true;
  // The interpreter often has to do these, and it hands back only where a trace starts.
  if (touches === 'host') return true;
  return length >= (definition.gf ? LONG_TRACE_LENGTH : MAX_TRACE_LENGTH);
}

function findTraces({ instructions, entry }: Program): Trace[] {
  const isTarget = new Uint8Array(instructions.length);
  for (const instruction of instructions) isTarget[targetOf(instruction) ?? entry] = 1;
  const traces: Trace[] = [];
  for (let start = 0; start < instructions.length; start++) {
    if (!instructions[start].form.translate) continue;
    let end = start + 1;
    while (!isTarget[end] && instructions[end].form.translate) {
      if (endsTrace(instructions[end - 1], end - start)) break;
      end++;
    }
    traces.push({ start, end });
    start = end - 1;
  }
  return traces;
}

/** Marks the instructions that a short loop's branch jumps back over. */
function findLoopBodies(instructions: readonly Instruction[]): Uint8Array {
  const inLoop = new Uint8Array(instructions.length);
  instructions.forEach((instruction, pc) => {
    const target = instruction.form.flow === 'call' ? pc : (targetOf(instruction) ?? pc);
    if (target < pc && pc - target < PAGE_WEIGHT) inLoop.fill(1, target + 1, pc + 1);
  });
  return inLoop;
}

/** Going from page to page costs a call, so a page grows to take in the rest of a loop. */
function groupIntoPages(instructions: readonly Instruction[], traces: readonly Trace[]): Page[] {
  const inLoop = findLoopBodies(instructions);
  const pages: Page[] = [];
  let [first, weight] = [0, 0];
  traces.forEach(({ end }, index) => {
    const next = traces.at(index + 1)?.start;
    for (let pc = traces[index].start; pc < (next ?? end); pc++) {
      weight += instructions[pc].definition.gf ? GF_WEIGHT : 1;
    }
    if (next !== undefined && weight < (inLoop[next] ? 2 : 1) * PAGE_WEIGHT) return;
    const { start } = traces[first];
    pages.push({ number: pages.length + 1, start, end, traces: traces.slice(first, index + 1) });
    [first, weight] = [index + 1, 0];
  });
  return pages;
}

export function outlineOf(program: Program): Outline {
  const { instructions } = program;
  const traces = findTraces(program);
  const blockOf = new Int32Array(instructions.length).map((_, index) => index);
  for (const { start, end } of traces) {
    for (let pc = start + 1; pc < end; pc++) {
      if (instructions[pc - 1].form.flow !== 'branch') blockOf[pc] = blockOf[pc - 1];
    }
  }
  return { pages: groupIntoPages(instructions, traces), blockOf };
}
