// Cuts a program into the units of translation. They depend on its instructions alone.
import type { Instruction, Program } from '../../assembler/program';

/** A slice that ends inside a trace is finished by the interpreter, so traces are kept short. */
const MAX_TRACE_LENGTH = 128;
const LONG_TRACE_LENGTH = 96;
/** A page is compiled in one go, so its length bounds that pause. */
const PAGE_LENGTH = 320;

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
  if (form.flow === undefined) return undefined;
  const operand = form.operands.findIndex(({ kind }) => kind === 'target');
  return operand < 0 ? undefined : args[operand];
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

function groupIntoPages(traces: readonly Trace[]): Page[] {
  const pages: Page[] = [];
  let first = 0;
  traces.forEach(({ end }, index) => {
    const { start } = traces[first];
    const next = traces.at(index + 1);
    if (next && next.start - start < PAGE_LENGTH) return;
    pages.push({ number: pages.length + 1, start, end, traces: traces.slice(first, index + 1) });
    first = index + 1;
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
  return { pages: groupIntoPages(traces), blockOf };
}
