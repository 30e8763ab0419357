// What each register holds at each instruction, for hovers, inlay hints and the debugger.
import type { Assembly } from '../assembler/assemble';
import type { ValueKind } from '../gf/bit-layout';
import type { Field } from '../gf/field';
import { isRegisterOperand } from '../isa/operands';
import type { Register } from '../isa/registers';
import { flowOf, type Flow } from './flow';
import { has, isBlank, isPolynomial, soleOrigin, Trait, UNKNOWN, type Value } from './value';

/** What holds of a register on every path to an instruction, and for every caller. */
export interface Fact {
  readonly kind: ValueKind;
  /** The word in a scalar register or an accumulator, where it is constant. */
  readonly value?: number;
  /** The lanes of a SIMD register, where all are constant. */
  readonly lanes?: readonly number[];
  /** The division steps that a product has been through. */
  readonly stepsDone: number;
  /** The field in which a polynomial was made. */
  readonly field?: Field;
  /** The index of the instruction that made the value, if only one can have. */
  readonly origin?: number;
}

/** `pc` is an index into the program's instructions. */
export interface Analysis {
  before(pc: number, register: Register): Fact;
  after(pc: number, register: Register): Fact;
}

/** A plain number is what GF instructions take it for: the kind, by the instruction that made it. */
function kindsByUse({ code, sightings }: Flow): Map<number, ValueKind> {
  const kinds = new Map<number, ValueKind>();
  for (const { pc, operands } of sightings) {
    code.instructions[pc].form.operands.forEach((spec, index) => {
      const value = operands[index];
      if (!isRegisterOperand(spec) || spec.access !== 'read' || !spec.role) return;
      // What is divided need not be a product: it may be a CRC.
      if (spec.role === 'product' || isPolynomial(value) || isBlank(value)) return;
      if (has(value, Trait.rightAligned | Trait.spoiled)) return;
      const kind = kinds.get(value.origin) ?? spec.role;
      kinds.set(value.origin, kind === spec.role ? kind : 'unknown');
    });
  }
  return kinds;
}

function toFact(value: Value, kinds: ReadonlyMap<number, ValueKind>): Fact {
  const { constant, steps, field } = value;
  const origin = soleOrigin(value);
  const kindByUse = origin === undefined || isPolynomial(value) ? undefined : kinds.get(origin);
  return {
    kind: kindByUse ?? value.kind,
    value: typeof constant === 'number' ? constant : undefined,
    lanes: typeof constant === 'object' ? constant : undefined,
    stepsDone: steps,
    field,
    origin,
  };
}

const analyses = new WeakMap<Assembly, Analysis>();

/** It works on any assembly, also one with errors, and is computed once for each. */
export function analyze(assembly: Assembly): Analysis {
  const known = analyses.get(assembly);
  if (known) return known;
  const flow = flowOf(assembly);
  const kinds = flow ? kindsByUse(flow) : new Map<number, ValueKind>();
  const factAt = (side: 'before' | 'after') => (pc: number, register: Register) =>
    toFact(flow?.code.instructions[pc] ? flow[side](pc).registers[register.id] : UNKNOWN, kinds);
  const analysis = { before: factAt('before'), after: factAt('after') };
  analyses.set(assembly, analysis);
  return analysis;
}
