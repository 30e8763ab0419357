import { counted } from '../../gf/notation';
import type { Fix } from '../../assembler/diagnostics';
import { BAD_LINE } from '../../assembler/program';
import { reducingJ, type ProductLayout } from '../../gf/datapath';
import { dividesBy } from '../fields';
import { isRemainder } from '../sighting';
import { has, soleOrigin, Trait } from '../value';
import { changeJ, divisionsOf, J, switchLayout, type Division } from './divisions';
import type { Details, Report, Subject } from './lint';
import { misalignedSums, usesAsElement } from './products';

/** The fewest steps of any remainder whose dividend was lost from sight, as through memory. */
function fewestUntracedSteps({ code, flow, remainders }: Subject): number {
  if (!flow.isComplete || code.instructions.some(({ definition }) => definition === BAD_LINE))
    return 0;
  let fewest = Infinity;
  for (const { pc, operands } of remainders) {
    const { kind, steps } = operands[1];
    const isTraced =
      kind === 'element' ||
      (kind === 'product' && (steps === 0 || soleOrigin(operands[1]) !== undefined));
    if (!isTraced) fewest = Math.min(fewest, code.instructions[pc].args[J] + 1);
  }
  return fewest;
}

/** Tells whether a division that leaves steps undone is the last that its product gets. */
function lastDivisionTest(subject: Subject): (division: Division) => boolean {
  const divided = new Set(subject.divided);
  const takenForElements = new Set<number>();
  for (const { value } of usesAsElement(subject)) takenForElements.add(value.origin);
  for (const { sighting, value, other } of misalignedSums(subject)) {
    const origins = subject.divided.has(sighting.pc) ? divided : takenForElements;
    origins.add(value.origin).add(other.origin);
  }
  const untracedSteps = fewestUntracedSteps(subject);
  return ({ sighting: { pc }, missing }) =>
    !divided.has(pc) && (takenForElements.has(pc) || missing < untracedSteps);
}

/** Why the J of the other layout does not fit this one. */
const LAYOUT_ADVICE: Record<ProductLayout, string> = {
  flush:
    "the paper's K-1 fits a product under one leading zero, as in its Algorithm 1 ('.product padded'); this one is flush left, as in its instruction definitions, and needs J = K-2",
  padded:
    "K-2 fits a product that is flush left ('.product flush'); this one has a leading zero, and needs J = K-1",
};

const layoutFixes = new WeakMap<Subject, Fix | undefined>();

/** It is the same for every finding of a program. */
function layoutFix(
  subject: Subject,
  all: readonly Division[],
  layout: ProductLayout,
): Fix | undefined {
  if (!layoutFixes.has(subject)) layoutFixes.set(subject, switchLayout(subject.code, all, layout));
  return layoutFixes.get(subject);
}

function describe(subject: Subject, division: Division, all: readonly Division[]): Details {
  const { sighting, field, dividend, j, missing } = division;
  const layout = subject.code.assembly.program.productLayout;
  const other = layout === 'flush' ? 'padded' : 'flush';
  const done = dividend.steps;
  const notes = [
    ...subject.originNote(
      dividend,
      done > 0 ? `${counted(done, 'division step')} by here` : 'the product is made here',
    ),
    ...subject.callNote(sighting),
  ];
  const fix = changeJ(subject.code, division, all);
  if (done === 0 && j === reducingJ(field.degree, other)) {
    const message = `J should be ${j + missing} in ${field.name}, not ${j}: ${LAYOUT_ADVICE[layout]}`;
    return { message, notes, fixes: [fix, layoutFix(subject, all, other)] };
  }
  const total = `${counted(done + j + 1, 'division step')}${done > 0 ? ' in all' : ''}`;
  const needed = `a product in ${field.name} needs ${done + j + 1 + missing}, so J = ${j + missing}`;
  return { message: `J = ${j} makes ${total}, and ${needed}`, notes, fixes: [fix] };
}

/** More steps on an element multiply it by a power of x, which is fine; the same J twice is a slip. */
function isRepeated(
  { code }: Subject,
  { sighting, field, dividend, j, missing }: Division,
): boolean {
  const isFresh = has(dividend, Trait.freshRemainder) && dividesBy(sighting.operands[2], field);
  return isFresh && missing === 0 && j > 0 && isRemainder(code.mnemonicAt(soleOrigin(dividend)));
}

function describeRepeat(subject: Subject, { sighting, dividend, j }: Division): Details {
  return {
    message: `${subject.nameOf(sighting.pc, 1)} is reduced already, so ${counted(j + 1, 'division step')} more multiply it by x^${j + 1}`,
    notes: [...subject.originNote(dividend, 'it is reduced here'), ...subject.callNote(sighting)],
  };
}

export function* wrongJ(subject: Subject): Iterable<Report> {
  const divisions = divisionsOf(subject);
  let isLast: ((division: Division) => boolean) | undefined;
  for (const division of divisions) {
    const { sighting, dividend, missing } = division;
    if (isRepeated(subject, division)) {
      yield subject.report('wrong-j', sighting.pc, J, () => describeRepeat(subject, division));
    }
    if (dividend.kind !== 'product' || missing === 0) continue;
    if (missing > 0 && !(isLast ??= lastDivisionTest(subject))(division)) continue;
    yield subject.report('wrong-j', sighting.pc, J, () => describe(subject, division, divisions));
  }
}
