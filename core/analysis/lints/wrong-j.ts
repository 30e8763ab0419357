import type { Edit, Fix } from '../../assembler/diagnostics';
import { BAD_LINE } from '../../assembler/program';
import { reducingJ, type ProductLayout } from '../../gf/datapath';
import type { Field } from '../../gf/field';
import { dividesBy, fieldOfDivision, stepsToReduce } from '../fields';
import { functionOf } from '../literals';
import { isRemainder, type Sighting } from '../sighting';
import { has, soleOrigin, Trait, type Value } from '../value';
import { newLineAt, replaceOperand } from './edits';
import type { Details, Report, Subject } from './lint';
import { misalignedSums, usesAsElement } from './products';

const J = 3;
const MOST_STEPS = 8;

interface Division {
  readonly sighting: Sighting;
  readonly field: Field;
  readonly dividend: Value;
  readonly j: number;
  /** The steps that this instruction leaves undone; negative if it does too many. */
  readonly missing: number;
}

function divisionsOf({ code, remainders }: Subject): Division[] {
  const divisions: Division[] = [];
  for (const sighting of remainders) {
    const { pc, calls, operands } = sighting;
    const dividend = operands[1];
    const field = fieldOfDivision(code, pc, calls, dividend, operands[2]);
    if (!field) continue;
    const j = code.instructions[pc].args[J];
    const missing = stepsToReduce(code, field) - dividend.steps - j - 1;
    divisions.push({ sighting, field, dividend, j, missing });
  }
  return divisions;
}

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

function setLayout({ code }: Subject, layout: ProductLayout): Edit {
  const { productSpan, path, files } = code.assembly;
  if (productSpan) return { span: productSpan, text: layout };
  const statements = files.get(path)?.statements ?? [];
  const [{ line, label, head }] = statements;
  const span = { file: path, line, start: label.length > 0 ? 0 : (head?.start ?? 0), end: 0 };
  return { span: { ...span, end: span.start }, text: `.product ${layout}${newLineAt(code, span)}` };
}

/** Every other J that is written as a number must follow, and a remainder in parts cannot. */
function switchLayout(
  subject: Subject,
  all: readonly Division[],
  layout: ProductLayout,
): Fix | undefined {
  const { code } = subject;
  const edits = new Map<string, Edit>();
  for (const { sighting, dividend, field, j, missing } of all) {
    if (dividend.kind !== 'product') continue;
    if (dividend.steps > 0) return undefined;
    if (missing !== 0 || j === reducingJ(field.degree, layout)) continue;
    if (functionOf(code, sighting.pc, J) === 'normj') continue;
    const edit = replaceOperand(code, sighting.pc, J, 'normj()');
    edits.set(JSON.stringify(edit.span), edit);
  }
  const title = `Keep J, and use '.product ${layout}'`;
  return { title, edits: [setLayout(subject, layout), ...edits.values()] };
}

function changeJ(
  { code }: Subject,
  { sighting: { pc }, field, dividend, j, missing }: Division,
): Fix | undefined {
  const right = j + missing;
  if (right < 0 || right >= MOST_STEPS) return undefined;
  const isWhole =
    dividend.steps === 0 && code.instructions[pc].scope.field?.degree === field.degree;
  const text = isWhole ? 'normj()' : String(right);
  const title = isWhole ? `Change J to normj(), which is ${right}` : `Change J to ${right}`;
  return { title, edits: [replaceOperand(code, pc, J, text)] };
}

const LAYOUT_ADVICE: Record<ProductLayout, (j: number) => string> = {
  flush: (j) =>
    `J = ${j} is the paper's K-1, which fits a product under one leading zero, as in its Algorithm 1 ('.product padded'). Here a product is flush left, as in its instruction definitions, and needs J = K-2 = ${j - 1}`,
  padded: (j) =>
    `J = ${j} is K-2, which fits a product that is flush left ('.product flush'). Here a product has one leading zero, and needs J = K-1 = ${j + 1}`,
};

function countSteps(count: number): string {
  return `${count} division step${count === 1 ? '' : 's'}`;
}

function describe(subject: Subject, division: Division, all: readonly Division[]): Details {
  const { sighting, field, dividend, j, missing } = division;
  const layout = subject.code.assembly.program.productLayout;
  const other = layout === 'flush' ? 'padded' : 'flush';
  const done = dividend.steps;
  const notes = [
    ...subject.originNote(
      dividend,
      done > 0 ? `${countSteps(done)} by here` : 'the product is made here',
    ),
    ...subject.callNote(sighting),
  ];
  const fix = changeJ(subject, division);
  if (done === 0 && j === reducingJ(field.degree, other)) {
    const message = `${LAYOUT_ADVICE[layout](j)} in ${field.name}`;
    return { message, notes, fixes: [fix, switchLayout(subject, all, other)] };
  }
  const total = `${countSteps(done + j + 1)}${done > 0 ? ' in all' : ''}`;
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
    message: `${subject.nameOf(sighting.pc, 1)} is reduced already, so ${countSteps(j + 1)} more multiply it by x^${j + 1}`,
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
