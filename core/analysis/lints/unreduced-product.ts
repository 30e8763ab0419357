import type { Edit, Fix } from '../../assembler/diagnostics';
import { registerAt } from '../register-sets';
import { soleOrigin } from '../value';
import { insertAfter, writtenOperands } from './edits';
import type { Details, Report, Subject } from './lint';
import { isAbandoned, neededAsProducts, usesAsElement, type Use } from './products';
import { fileOf, reduceOperand, reduction } from './reduction';

/** Straight after the multiplication, which mends every use, and a loop that comes round with it. */
function reduceAtOrigin(subject: Subject, { value }: Use): Edit | undefined {
  const pc = soleOrigin(value);
  if (pc === undefined) return undefined;
  const file = fileOf(subject, pc, 0);
  const made = subject.flow.after(pc).operand(subject.code.instructions[pc], 0);
  if (file === 'accumulator' || made.kind !== 'product') return undefined;
  const [name] = writtenOperands(subject.code, pc);
  const lines = reduction(subject, pc, value, { file, source: name, target: name });
  return lines && insertAfter(subject.code, pc, lines);
}

function addRemainder(subject: Subject, use: Use, isNeeded: boolean): Fix | undefined {
  const {
    sighting: { pc },
    operand,
  } = use;
  const id = registerAt(subject.code.instructions[pc], operand);
  const edit =
    (isNeeded ? undefined : reduceAtOrigin(subject, use)) ??
    reduceOperand(subject, pc, operand, !isNeeded || subject.liveness.endsAt(pc, id));
  return edit && { title: 'Reduce the product first', edits: [edit] };
}

function describe(subject: Subject, use: Use, isNeeded: boolean): Details {
  const { sighting, operand, value } = use;
  const state = value.steps > 0 ? 'a product that is only partly reduced' : 'an unreduced product';
  const action = operand === 0 ? 'stores' : 'multiplies';
  return {
    message: `${subject.nameOf(sighting.pc, operand)} holds ${state}, and ${sighting.mnemonic} ${action} its top 8 bits as if they were an element`,
    notes: [
      ...subject.originNote(value, 'the product is made here'),
      ...subject.callNote(sighting),
    ],
    fixes: [addRemainder(subject, use, isNeeded)],
  };
}

export function* unreducedProduct(subject: Subject): Iterable<Report> {
  let needed: Set<number> | undefined;
  for (const use of usesAsElement(subject)) {
    const { sighting, operand, value } = use;
    if (subject.repeatsOperand(sighting.pc, operand) || isAbandoned(subject, value)) continue;
    const isNeeded = (needed ??= neededAsProducts(subject)).has(value.origin);
    yield subject.report('unreduced-product', sighting.pc, operand, () =>
      describe(subject, use, isNeeded),
    );
  }
}
