import type { Fix } from '../../assembler/diagnostics';
import { includes, registerAt } from '../register-sets';
import { areMisaligned } from '../kinds';
import {
  areTogether,
  removeInstruction,
  replaceInstruction,
  touchedBetween,
  writtenOperands,
} from './edits';
import type { Details, Report, Subject } from './lint';

interface Pair {
  readonly multiply: number;
  readonly xor: number;
  /** The xor's operand that is not the product. */
  readonly addend: number;
}

/** The `rgfmul` in the same block whose product only this operand reads, with its factors intact. */
function pairOf(subject: Subject, xor: number, operand: number): Pair | undefined {
  const { code, flow } = subject;
  const id = registerAt(code.instructions[xor], operand);
  const { start } = flow.graph.blockAt[xor];
  let multiply = xor - 1;
  while (multiply >= start && !includes(code.writes[multiply], id)) multiply--;
  if (multiply < start || code.mnemonicAt(multiply) !== 'rgfmul') return undefined;
  const isIntact = (touchedBetween(code.writes, multiply, xor) & code.reads[multiply]) === 0;
  const isUnread = !includes(touchedBetween(code.reads, multiply, xor), id);
  if (!isIntact || !isUnread || !subject.liveness.endsAt(xor, id)) return undefined;
  return { multiply, xor, addend: 3 - operand };
}

function fuse({ code }: Subject, { multiply, xor, addend }: Pair): Fix | undefined {
  if (!areTogether(code, multiply, xor)) return undefined;
  const [, ...factors] = writtenOperands(code, multiply);
  const written = writtenOperands(code, xor);
  const fused = ['rgfmac', written[0], ...factors, written[addend]];
  return {
    title: 'Use one rgfmac',
    edits: [removeInstruction(code, multiply), replaceInstruction(code, xor, [fused])],
  };
}

function describe(subject: Subject, pair: Pair): Details {
  const { span } = subject.code.instructions[pair.multiply];
  return {
    message: 'rgfmul and then rxor is one rgfmac',
    notes: [{ span, message: 'the product is made here' }],
    fixes: [fuse(subject, pair)],
  };
}

export function* preferRgfmac(subject: Subject): Iterable<Report> {
  const sums = subject.xors.filter(({ mnemonic }) => mnemonic === 'rxor');
  const candidates = new Set(sums.map(({ pc }) => pc));
  // These need mending, not shortening.
  for (const { pc, operands } of sums)
    if (areMisaligned(operands[1], operands[2])) candidates.delete(pc);
  for (const pc of candidates) {
    const { args } = subject.code.instructions[pc];
    const pair =
      args[1] === args[2] ? undefined : (pairOf(subject, pc, 2) ?? pairOf(subject, pc, 1));
    if (pair) yield subject.report('prefer-rgfmac', pc, undefined, () => describe(subject, pair));
  }
}
