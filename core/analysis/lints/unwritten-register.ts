import { BAD_LINE, type Instruction } from '../../assembler/program';
import { effectsOf, type RegisterUse } from '../../isa/effects';
import type { Code } from '../code';
import { highestOf, includes, registerAt, type RegisterSet } from '../register-sets';
import { ignoresSources } from '../transfer';
import { has, Trait, type Value } from '../value';
import type { Details, Report, Subject } from './lint';

const ADDITIONS = new Set(['xor', 'add', 'or', 'rxor', 'radd', 'ror']);

function unwrittenIn(registers: readonly Value[], among: RegisterSet): RegisterSet {
  let set = 0;
  for (let rest = among; rest !== 0; rest ^= 1 << highestOf(rest)) {
    if (has(registers[highestOf(rest)], Trait.unwritten)) set |= 1 << highestOf(rest);
  }
  return set;
}

function addsToItself({ definition: { mnemonic }, args }: Instruction): boolean {
  if (mnemonic === 'rgfmac') return args[0] === args[3];
  return ADDITIONS.has(mnemonic) && (args[0] === args[1] || args[0] === args[2]);
}

/** The registers that are added to more than once. Such a sum may well count on starting at 0. */
function sumsIn({ instructions, writes }: Code): RegisterSet {
  let [once, twice] = [0, 0];
  instructions.forEach((instruction, pc) => {
    if (!addsToItself(instruction)) return;
    twice |= once & writes[pc];
    once |= writes[pc];
  });
  return twice;
}

function isHarmless(
  instruction: Instruction,
  { register, operand }: RegisterUse,
  sums: RegisterSet,
): boolean {
  const { mnemonic } = instruction.definition;
  // A routine saves registers whatever they hold, and a vector is filled a lane at a time.
  if (mnemonic === 'push' || (mnemonic === 'rset' && operand === 0)) return true;
  if (ignoresSources(instruction)) return true;
  const isSum = addsToItself(instruction) && register.id === registerAt(instruction, 0);
  return isSum && includes(sums, register.id);
}

function describe({ code }: Subject, pc: number, { register }: RegisterUse): Details {
  const { tests, entry } = code.assembly.program;
  const test = tests.find(({ entry: first, end }) => first <= pc && pc < end);
  const span = test?.span ?? code.instructions[entry].span;
  return {
    message: `${register.name} is read here, and nothing can have written it`,
    notes: [{ span, message: `it is 0 when the ${test ? 'test' : 'run'} starts here` }],
  };
}

/** The instructions that read a register which is still unwritten, each with all that are. */
function findReads({ code, flow }: Subject): [number, RegisterSet][] {
  const found: [number, RegisterSet][] = [];
  for (const block of flow.graph.blocks) {
    let unwritten = unwrittenIn(flow.registersAt(block), code.used);
    for (let pc = block.start; pc <= block.last && unwritten !== 0; pc++) {
      if (code.instructions[pc].definition === BAD_LINE) break;
      if ((code.reads[pc] & unwritten) !== 0) found.push([pc, unwritten]);
      unwritten &= ~code.writes[pc];
    }
  }
  return found;
}

export function* unwrittenRegister(subject: Subject): Iterable<Report> {
  const { code } = subject;
  let sums: RegisterSet | undefined;
  for (const [pc, unwritten] of findReads(subject)) {
    const instruction = code.instructions[pc];
    const { reads } = effectsOf(instruction, code.assembly.program.messages);
    let left = unwritten;
    for (const use of reads) {
      if (!includes(left, use.register.id)) continue;
      left ^= 1 << use.register.id;
      if (isHarmless(instruction, use, (sums ??= sumsIn(code)))) continue;
      yield subject.report('unwritten-register', pc, use.operand, () => describe(subject, pc, use));
    }
  }
}
