import type { Fix } from '../../assembler/diagnostics';
import { registerAt } from '../register-sets';
import { isTooWide, stepsToReduce } from '../fields';
import { isRemainder } from '../sighting';
import { fitsElement, type Value } from '../value';
import { areTogether, replaceInstruction, withOperands, writtenOperands } from './edits';
import type { Details, Report, Subject } from './lint';
import { isAbandoned, isElementAt, misalignedSums, type Use } from './products';
import { fileOf, reduceOperand, spareRegisters } from './reduction';

const ADDEND = 3;

/** `value` is the element, and `other` the product, which `rgfmac` makes itself. */
type Mix = Use & { readonly other?: Value };

/** The Horner loop's order: the remainder on the next line goes before the sum. */
function addAfterRemainder(
  subject: Subject,
  { sighting: { pc, mnemonic }, operand }: Mix,
): Fix | undefined {
  const { code, flow } = subject;
  const [sum, remainder] = [code.instructions[pc], code.instructions[pc + 1]];
  const follows =
    flow.graph.blockAt[pc] === flow.graph.blockAt[pc + 1] && areTogether(code, pc, pc + 1);
  if (!follows || !isRemainder(remainder.definition.mnemonic)) return undefined;
  const [sumId, elementId] = [registerAt(sum, 0), registerAt(sum, operand)];
  if (registerAt(remainder, 1) !== sumId || !subject.liveness.endsAt(pc + 1, sumId))
    return undefined;
  if (registerAt(remainder, 0) === elementId) return undefined;

  const written = writtenOperands(code, pc);
  const [result, , divisor, j] = writtenOperands(code, pc + 1);
  const reduce = (source: string): string[] => [
    remainder.definition.mnemonic,
    result,
    source,
    divisor,
    j,
  ];
  const isMac = operand === ADDEND;
  if (isMac && (sumId === elementId || sumId === registerAt(remainder, 2))) return undefined;
  const first = isMac
    ? [['rgfmul', ...written.slice(0, ADDEND)], reduce(written[0])]
    : [reduce(written[3 - operand])];
  const add = [isMac ? 'rxor' : mnemonic, result, result, written[operand]];
  return {
    title: 'Reduce the product, then add the element',
    edits: [replaceInstruction(code, pc, first), replaceInstruction(code, pc + 1, [add])],
  };
}

/** Moves the element to where a product has its low terms. The remainder brings it back. */
function alignElement(
  subject: Subject,
  { sighting: { pc }, operand, other }: Mix,
): Fix | undefined {
  const { code } = subject;
  const instruction = code.instructions[pc];
  const { field } = instruction.scope;
  if (!field || other?.steps) return undefined;
  const file = fileOf(subject, pc, operand);
  const [down, up] = file === 'vector' ? ['rsrli', 'rslli'] : ['srli', 'slli'];
  const shift = 'normj() + 1';
  const element = writtenOperands(code, pc)[operand];
  const id = registerAt(instruction, operand);
  const isFactor = operand === ADDEND && [1, 2].some((at) => registerAt(instruction, at) === id);
  const moved = isFactor ? spareRegisters(subject, file).at(0) : element;
  if (moved === undefined) return undefined;
  const restore =
    isFactor || subject.liveness.endsAt(pc, id) ? [] : [[up, element, element, shift]];
  const lines = [[down, moved, element, shift], withOperands(code, pc, moved, operand), ...restore];
  return {
    title: `Shift the element right by ${stepsToReduce(code, field)}, to align it with the product`,
    edits: [replaceInstruction(code, pc, lines)],
  };
}

function reduceProduct(subject: Subject, { sighting: { pc }, operand }: Mix): Fix | undefined {
  const id = registerAt(subject.code.instructions[pc], 3 - operand);
  const edit = reduceOperand(subject, pc, 3 - operand, subject.liveness.endsAt(pc, id));
  return edit && { title: 'Reduce the product first', edits: [edit] };
}

function fixesFor(subject: Subject, mix: Mix): (Fix | undefined)[] {
  const {
    sighting: { pc },
    operand,
    value,
    other,
  } = mix;
  if (value.kind === 'product') return [];
  if (other && !subject.divided.has(pc)) return [reduceProduct(subject, mix)];
  // A sum that starts as an element and comes round as a product needs more than a local change.
  if (!fitsElement(subject.always(pc, operand))) return [];
  if (other && subject.always(pc, 3 - operand).kind !== 'product') return [];
  return [addAfterRemainder(subject, mix), alignElement(subject, mix)];
}

function describe(subject: Subject, mix: Mix): Details {
  const { sighting, operand, value, other } = mix;
  const name = subject.nameOf(sighting.pc, operand);
  const isElement = value.kind !== 'product';
  const held = isElement ? 'a reduced element' : 'a partly reduced product';
  const product = other
    ? `${subject.nameOf(sighting.pc, 3 - operand)} an unreduced product`
    : 'rgfmac adds it to an unreduced product';
  return {
    message: `${name} holds ${held} and ${product}: they are aligned differently`,
    notes: [
      ...subject.originNote(
        value,
        isElement ? 'the element comes from here' : 'it is partly reduced here',
      ),
      ...(other ? subject.originNote(other, 'the product is made here') : []),
      ...subject.callNote(sighting),
    ],
    fixes: fixesFor(subject, mix),
  };
}

export function* mixedAlignment(subject: Subject): Iterable<Report> {
  for (const mix of misalignedSums(subject)) {
    const { sighting, value, other } = mix;
    const blamesJ = isAbandoned(subject, value) || isAbandoned(subject, other);
    if (blamesJ && !subject.divided.has(sighting.pc)) continue;
    yield subject.report('mixed-alignment', sighting.pc, undefined, () => describe(subject, mix));
  }
  for (const sighting of subject.multiplications) {
    const value = sighting.operands.at(ADDEND);
    if (!value || (value.steps === 0 && !isElementAt(subject, sighting.pc, value))) continue;
    if (isTooWide(subject.code.instructions[sighting.pc].scope.field)) continue;
    const mix = { sighting, operand: ADDEND, value };
    yield subject.report('mixed-alignment', sighting.pc, ADDEND, () => describe(subject, mix));
  }
}
