import type { Fix } from '../../assembler/diagnostics';
import { includes, registerAt } from '../register-sets';
import { stepsToReduce } from '../fields';
import { isRemainder } from '../sighting';
import { has, soleOrigin, Trait, type Value } from '../value';
import {
  areTogether,
  insertAfter,
  removeInstruction,
  replaceInstruction,
  touchedBetween,
  writtenOperands,
} from './edits';
import type { Details, Report, Subject } from './lint';

const TERMS = [1, 2];

function areFresh(a: Value, b: Value): boolean {
  return has(a, Trait.freshRemainder) && has(b, Trait.freshRemainder) && a.field === b.field;
}

/** The whole remainder that makes an operand of the xor at `pc`, if it can move below that. */
function movableRemainder(
  { code, flow }: Subject,
  pc: number,
  operand: number,
  value: Value,
): number | undefined {
  const origin = soleOrigin(value);
  if (origin === undefined || !isRemainder(code.mnemonicAt(origin)) || !value.field)
    return undefined;
  if (flow.graph.blockAt[origin] !== flow.graph.blockAt[pc] || !areTogether(code, origin, pc))
    return undefined;
  const remainder = code.instructions[origin];
  const term = registerAt(code.instructions[pc], operand);
  const isWhole = remainder.args[3] + 1 === stepsToReduce(code, value.field);
  const keepsDivisor = !includes(
    touchedBetween(code.writes, origin - 1, pc + 1),
    registerAt(remainder, 2),
  );
  const isUnread =
    registerAt(remainder, 0) === term && !includes(touchedBetween(code.reads, origin, pc), term);
  return isWhole && keepsDivisor && isUnread ? origin : undefined;
}

function reduceOnce(subject: Subject, pc: number, terms: readonly Value[]): Fix | undefined {
  const { code } = subject;
  const origins = TERMS.flatMap(
    (operand) => movableRemainder(subject, pc, operand, terms[operand - 1]) ?? [],
  );
  if (origins.length < TERMS.length) return undefined;
  const mnemonic = code.instructions[origins[0]].definition.mnemonic;
  const removals = origins.map((origin) => {
    const { args } = code.instructions[origin];
    if (args[0] === args[1]) return removeInstruction(code, origin);
    const copy = [
      mnemonic === 'rgfnorm' ? 'rmov' : 'mov',
      ...writtenOperands(code, origin).slice(0, 2),
    ];
    return replaceInstruction(code, origin, [copy]);
  });
  const [sum] = writtenOperands(code, pc);
  const remainder = [mnemonic, sum, sum, ...writtenOperands(code, origins[0]).slice(2)];
  return { title: 'Reduce only the sum', edits: [...removals, insertAfter(code, pc, [remainder])] };
}

function describe(subject: Subject, pc: number, terms: readonly Value[]): Details {
  const origins = new Map(terms.map((term) => [term.origin, term]));
  origins.delete(pc);
  return {
    message:
      'remainders are xor-ed here; xor the unreduced products instead, and one remainder of their sum will do',
    notes: [...origins.values()].flatMap((term) =>
      subject.originNote(term, 'this remainder can wait'),
    ),
    fixes: [reduceOnce(subject, pc, terms)],
  };
}

export function* redundantRemainder(subject: Subject): Iterable<Report> {
  const { code, xors } = subject;
  const candidates = xors.filter(({ operands: [, a, b] }) => areFresh(a, b));
  const sums = new Set<number>();
  for (const pc of new Set(candidates.map((sighting) => sighting.pc))) {
    const instruction = code.instructions[pc];
    const terms = TERMS.map((operand) => subject.always(pc, operand));
    if (instruction.args[1] === instruction.args[2] || !areFresh(terms[0], terms[1])) continue;
    if (!TERMS.every((at) => subject.liveness.endsAt(pc, registerAt(instruction, at)))) continue;
    // A long sum gets one hint, at its first xor.
    const isFirst = !terms.some(({ origin }) => sums.has(origin));
    sums.add(pc);
    if (isFirst)
      yield subject.report('redundant-remainder', pc, undefined, () =>
        describe(subject, pc, terms),
      );
  }
}
