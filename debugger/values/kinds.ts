// Whether a register holds a number or a polynomial, which decides how its bits are shown.
import { analyze, type Fact } from '../../core/analysis/analysis';
import type { Assembly } from '../../core/assembler/assemble';
import { isPolynomialKind } from '../../core/gf/bit-layout';
import { MAX_MULTIPLY_DEGREE } from '../../core/gf/datapath';
import type { Field } from '../../core/gf/field';
import type { Cpu } from '../../core/isa/cpu';
import { REGISTERS, type Register } from '../../core/isa/registers';

export type Kind = Pick<Fact, 'kind' | 'stepsDone' | 'field'>;

/** All the bits that are set in a register, or in any lane, aligned as in a scalar register. */
function bitsSet(cpu: Cpu, register: Register): number {
  const bits = [...cpu.view(register)].reduce((all, value) => all | value);
  return (register.file === 'vector' ? bits << 16 : bits) >>> 0;
}

export class Kinds {
  /** A logpoint asks about the same instruction again and again. */
  private readonly facts = new Map<number, Fact>();

  constructor(private readonly assembly: Assembly) {}

  /** What the analysis knows; where it sees no polynomial, the value's shape may still show one. */
  of(cpu: Cpu, register: Register): Kind {
    const fact = this.factAt(cpu.pc, register);
    const { field } = this.assembly.program.instructions[cpu.pc].scope;
    // With no field to go by, bits below the top 8 are no slip: it may be the divisor of a CRC.
    const isWide = !(fact.field ?? field) && bitsSet(cpu, register) << MAX_MULTIPLY_DEGREE !== 0;
    if (isWide && fact.kind === 'divisor') return { kind: 'unknown', stepsDone: 0 };
    if (isPolynomialKind(fact.kind)) return fact;
    const isElement = this.looksLikeElement(cpu, register, field);
    return { kind: isElement ? 'element' : fact.kind, stepsDone: 0 };
  }

  private looksLikeElement(cpu: Cpu, register: Register, field?: Field): boolean {
    const bits = bitsSet(cpu, register);
    const mayBeAddress = register.file === 'scalar' && bits <= cpu.memory.length;
    return bits !== 0 && !mayBeAddress && bits << (field?.degree ?? MAX_MULTIPLY_DEGREE) === 0;
  }

  private factAt(pc: number, register: Register): Fact {
    const key = pc * REGISTERS.length + register.id;
    const fact = this.facts.get(key) ?? analyze(this.assembly).before(pc, register);
    this.facts.set(key, fact);
    return fact;
  }
}
