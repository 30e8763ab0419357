// What a lint is given, and what it gives back.
import { quoted, type Fix, type Note } from '../../assembler/diagnostics';
import type { Frame } from '../../assembler/scope';
import type { Span } from '../../assembler/source';
import { isRegisterOperand, type RegisterOperand } from '../../isa/operands';
import { REGISTERS } from '../../isa/registers';
import type { Code } from '../code';
import { registerAt } from '../register-sets';
import type { Flow } from '../flow';
import { Liveness } from '../liveness';
import type { RuleCode } from '../rules';
import { isRemainder, isXor, type Sighting } from '../sighting';
import { NO_ORIGIN, type Value } from '../value';

export interface Details {
  readonly message: string;
  readonly notes?: readonly Note[];
  readonly fixes?: readonly (Fix | undefined)[];
}

export interface Report {
  readonly code: RuleCode;
  readonly span: Span;
  readonly through?: Span;
  readonly frame?: Frame;
  /** The instruction that it is about, if it is about one. */
  readonly pc?: number;
  /** Most reports repeat another, so the costly part waits until it is needed. */
  readonly details: () => Details;
}

export type Lint = (subject: Subject) => Iterable<Report>;

/** A program that is being linted. */
export class Subject {
  readonly code: Code;
  /** The sightings of `gfnormi` and `rgfnorm`, of the four multiplications, and of xors. */
  readonly remainders: Sighting[] = [];
  readonly multiplications: Sighting[] = [];
  readonly xors: Sighting[] = [];
  /** The origins of all that is ever divided. */
  readonly divided = new Set<number>();
  /** The origins of all that is ever multiplied. */
  readonly factors = new Set<number>();
  private knownLiveness?: Liveness;

  constructor(readonly flow: Flow) {
    this.code = flow.code;
    for (const sighting of flow.sightings) {
      if (isXor(sighting.mnemonic)) this.xors.push(sighting);
      else if (isRemainder(sighting.mnemonic)) this.remainders.push(sighting);
      else if (this.code.instructions[sighting.pc].definition.gf)
        this.multiplications.push(sighting);
    }
    for (const { operands } of this.remainders) this.divided.add(operands[1].origin);
    for (const { operands } of this.multiplications)
      this.factors.add(operands[1].origin).add(operands[2].origin);
  }

  get liveness(): Liveness {
    return (this.knownLiveness ??= new Liveness(this.flow));
  }

  /** A report on an instruction, or on one of its operands. */
  report(code: RuleCode, pc: number, operand: number | undefined, details: () => Details): Report {
    const { span, operandSpans, scope } = this.code.instructions[pc];
    const place = operand === undefined ? span : operandSpans[operand];
    return { code, span: place, frame: scope.frame, pc, details };
  }

  /** What an operand holds on every path and for every caller. */
  always(pc: number, operand: number): Value {
    return this.flow.before(pc).operand(this.code.instructions[pc], operand);
  }

  /** As in a square: what holds of this operand has been said of the one before it. */
  repeatsOperand(pc: number, operand: number): boolean {
    const { args } = this.code.instructions[pc];
    return operand === 2 && args[1] === args[2];
  }

  roleOf(pc: number, operand: number): RegisterOperand['role'] {
    const spec = this.code.instructions[pc].form.operands[operand];
    return isRegisterOperand(spec) && spec.access === 'read' ? spec.role : undefined;
  }

  /** A register operand in a message, by the name that the user gave it. */
  nameOf(pc: number, operand: number): string {
    const instruction = this.code.instructions[pc];
    const written = this.code.textAt(instruction.operandSpans[operand]);
    return quoted(
      written.includes('\\') ? REGISTERS[registerAt(instruction, operand)].name : written,
    );
  }

  /** Where a value was made, if that is known. */
  originNote({ origin }: Value, message: string): Note[] {
    return origin === NO_ORIGIN ? [] : [{ span: this.code.instructions[origin].span, message }];
  }

  /** The call through which an instruction was reached, if any. */
  callNote({ calls }: Sighting): Note[] {
    if (!calls) return [];
    return [{ span: this.code.instructions[calls.site].span, message: 'when called from here' }];
  }
}
