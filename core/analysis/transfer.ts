// What one instruction does to what is known.
import { BAD_LINE, type Instruction } from '../assembler/program';
import { STACK_POINTER } from '../isa/registers';
import type { Code } from './code';
import { highestOf, includes, registerAt } from './register-sets';
import { Folder } from './folder';
import { arithmetic, isSmall, KIND_RULES, type KindRule } from './kinds';
import { kindOfLiteral } from './literals';
import { State } from './state';
import { Step } from './step';
import { has, INTEGER, makeValue, Trait, withConstant, withTraits, type Value } from './value';

const BLANK_STATE = State.atStart();
const SAME_FOR_ANY_VALUE = new Set(['xor', 'sub', 'rxor', 'rsub', 'rcmpeq']);

/** As in `xor r1, r1, r1`, which clears a register whatever it held. */
export function ignoresSources({ definition, args }: Instruction): boolean {
  return args[1] === args[2] && SAME_FOR_ANY_VALUE.has(definition.mnemonic);
}

export class Transfer {
  private readonly folder: Folder;
  private readonly rules: readonly KindRule[];
  private readonly literals: (Value | undefined)[];

  constructor(private readonly code: Code) {
    this.folder = new Folder(code);
    this.rules = code.instructions.map(
      ({ definition }) => KIND_RULES.get(definition.mnemonic) ?? arithmetic,
    );
    this.literals = code.instructions.map(() => undefined);
  }

  /** Changes `state`. For a branch, it tells whether that is taken, where constants decide it. */
  apply(pc: number, state: State): boolean | undefined {
    const instruction = this.code.instructions[pc];
    const { definition, form, args } = instruction;
    if (form.flow === 'branch') return this.branch(pc, state);
    if (definition === BAD_LINE) state.forget();
    else if (definition.mnemonic === 'li') this.write(state, args[0], this.literal(pc));
    else if (form.touches !== 'stack') this.compute(pc, instruction, state);
    else if (form.stores) state.push(state.registers[args[0]]);
    else state.registers[args[0]] = state.pop();
    return undefined;
  }

  private branch(pc: number, state: State): boolean | undefined {
    const isKnown = this.folder.compute(pc, state);
    this.noteReads(pc, state);
    this.writeCounter(this.code.writes[pc], state, isKnown);
    return isKnown ? this.folder.branched : undefined;
  }

  private compute(pc: number, instruction: Instruction, state: State): void {
    const { form } = instruction;
    const written = this.code.writes[pc];
    if (form.stores) this.folder.store(pc, state);
    // Any use of sp but a load may change the stack, now or through a copy.
    const isLoad = form.touches === 'memory' && !form.stores;
    if (!isLoad && includes(this.code.reads[pc], STACK_POINTER)) state.stack = undefined;
    if (form.stores && form.touches === 'memory') this.writeCounter(written, state, false);
    else if (written !== 0) return this.writeResult(pc, instruction, state);
    this.noteReads(pc, state);
  }

  private writeResult(pc: number, instruction: Instruction, state: State): void {
    const { code, folder } = this;
    const { touches } = instruction.form;
    const target = registerAt(instruction, 0);
    const source = ignoresSources(instruction) ? BLANK_STATE : state;
    const isKnown =
      touches === 'memory' ? folder.load(pc, state) : !touches && folder.compute(pc, source);
    const constant = isKnown ? folder.result(target) : undefined;
    const result = this.rules[pc](new Step(code, pc, instruction, source, constant));
    this.noteReads(pc, state);
    this.writeCounter(code.writes[pc] & ~(1 << target), state, isKnown);
    this.write(state, target, result);
  }

  /** The count of `loop`, or the pointer of `[ra]+`: `set` has one register at most. */
  private writeCounter(set: number, state: State, isKnown: boolean): void {
    if (set === 0) return;
    const id = highestOf(set);
    this.write(state, id, isKnown ? withConstant(INTEGER, this.folder.result(id)) : INTEGER);
  }

  private write(state: State, id: number, value: Value): void {
    state.registers[id] = id === STACK_POINTER ? INTEGER : value;
    if (id === STACK_POINTER) state.stack = undefined;
  }

  private noteReads(pc: number, { registers }: State): void {
    for (let rest = this.code.reads[pc]; rest !== 0; rest ^= 1 << highestOf(rest)) {
      const value = registers[highestOf(rest)];
      if (!has(value, Trait.freshRemainder)) continue;
      registers[highestOf(rest)] = withTraits(value, value.traits ^ Trait.freshRemainder);
    }
  }

  private literal(pc: number): Value {
    const known = this.literals[pc];
    if (known) return known;
    const { args, scope } = this.code.instructions[pc];
    this.folder.compute(pc, BLANK_STATE);
    const constant = this.folder.result(args[0]);
    const traits = isSmall(constant) ? Trait.rightAligned : 0;
    const kind = kindOfLiteral(this.code, pc);
    return (this.literals[pc] = makeValue(kind, pc, constant, scope.field, traits));
  }
}
