// Cuts a program into the units of translation. They depend on its instructions alone.
import { targetOf, type Instruction, type Program } from '../../assembler/program';
import type { Form } from '../../isa/definition';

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

const TRANSLATES = 1;
const BRANCHES = 2;
const ENDS_TRACE = 4;
const GALOIS = 8;
const JUMPED_TO = 16;
/** A short loop's branch jumps back over it. */
const IN_LOOP = 32;

function traitsOf({
  form: { flow = 'next', touches, translate },
  definition,
}: Instruction): number {
  // The interpreter often has to talk to the host, and it hands back only where a trace starts.
  const ends = touches === 'host' || (flow !== 'next' && flow !== 'branch');
  return (
    (translate ? TRANSLATES : 0) |
    (flow === 'branch' ? BRANCHES : 0) |
    (ends ? ENDS_TRACE : 0) |
    (definition.gf ? GALOIS : 0)
  );
}

/** The one pass that reads the instructions. A huge program is outlined inside a slice. */
function findTraits(instructions: readonly Instruction[]): Uint8Array {
  const traits = new Uint8Array(instructions.length);
  const byForm = new Map<Form, number>();
  for (let pc = 0; pc < instructions.length; pc++) {
    const instruction = instructions[pc];
    if (!byForm.has(instruction.form)) byForm.set(instruction.form, traitsOf(instruction));
    traits[pc] |= byForm.get(instruction.form) ?? 0;
    const target = traits[pc] & (BRANCHES | ENDS_TRACE) ? targetOf(instruction) : undefined;
    if (target === undefined) continue;
    traits[target] |= JUMPED_TO;
    if (pc - target >= PAGE_WEIGHT || instruction.form.flow === 'call') continue;
    for (let inside = target + 1; inside <= pc; inside++) traits[inside] |= IN_LOOP;
  }
  return traits;
}

/** A long run is cut after a GF instruction if it can be, so as not to part one from its splat. */
function traceEnd(traits: Uint8Array, start: number): number {
  for (let end = start + 1; ; end++) {
    const limit = traits[end - 1] & GALOIS ? LONG_TRACE_LENGTH : MAX_TRACE_LENGTH;
    if (traits[end - 1] & ENDS_TRACE || end - start >= limit) return end;
    if (traits[end] & JUMPED_TO || !(traits[end] & TRANSLATES)) return end;
  }
}

function findTraces(traits: Uint8Array): Trace[] {
  const traces: Trace[] = [];
  for (let start = 0, end; start < traits.length; start = end) {
    end = traits[start] & TRANSLATES ? traceEnd(traits, start) : start + 1;
    if (traits[start] & TRANSLATES) traces.push({ start, end });
  }
  return traces;
}

/** Going from page to page costs a call, so a page grows to take in the rest of a loop. */
function groupIntoPages(traits: Uint8Array, traces: readonly Trace[]): Page[] {
  const pages: Page[] = [];
  let [first, weight] = [0, 0];
  traces.forEach(({ end }, index) => {
    const next = traces.at(index + 1)?.start;
    for (let pc = traces[index].start; pc < (next ?? end); pc++) {
      weight += traits[pc] & GALOIS ? GF_WEIGHT : 1;
    }
    if (next !== undefined && weight < (traits[next] & IN_LOOP ? 2 : 1) * PAGE_WEIGHT) return;
    const { start } = traces[first];
    pages.push({ number: pages.length + 1, start, end, traces: traces.slice(first, index + 1) });
    [first, weight] = [index + 1, 0];
  });
  return pages;
}

export function outlineOf({ instructions, entry }: Program): Outline {
  const traits = findTraits(instructions);
  traits[entry] |= JUMPED_TO;
  const traces = findTraces(traits);
  const blockOf = new Int32Array(instructions.length).map((_, index) => index);
  traces.forEach(({ start, end }) => {
    for (let pc = start + 1; pc < end; pc++) {
      if (!(traits[pc - 1] & BRANCHES)) blockOf[pc] = blockOf[pc - 1];
    }
  });
  return { pages: groupIntoPages(traits, traces), blockOf };
}
