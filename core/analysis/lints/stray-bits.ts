import type { Fix } from '../../assembler/diagnostics';
import type { Field } from '../../gf/field';
import { formatHex } from '../../gf/notation';
import { fieldsAt, isTooWide } from '../fields';
import { isLeftShift, isRemainder, isXor } from '../sighting';
import { has, soleOrigin, Trait, type Constant } from '../value';
import { replaceOperand } from './edits';
import type { Details, Report, Subject } from './lint';
import type { Use } from './products';

const TOP_BYTE = 0xff00_0000;
const WHOLE_WORD = -1;

/** Stray bits in such a value are the work of an earlier slip. */
function isComputed(mnemonic: string | undefined): boolean {
  return isRemainder(mnemonic) || isXor(mnemonic);
}

/** The first lane that has any of `bits` set below its top K. A scalar is lane 0. */
function findStray(constant: Constant, { degree }: Field, bits: number): number | undefined {
  const mask = bits & (WHOLE_WORD >>> degree);
  if (typeof constant === 'number') return (constant & mask) === 0 ? undefined : 0;
  const lane = constant.findIndex((half) => ((half << 16) & mask) !== 0);
  return lane < 0 ? undefined : lane;
}

/** An element of a narrow field that was put at the bottom of the top byte. */
function moveToTop({ code }: Subject, { value }: Use, field: Field): Fix | undefined {
  const pc = soleOrigin(value);
  if (pc === undefined || code.mnemonicAt(pc) !== 'li') return undefined;
  const { args, scope } = code.instructions[pc];
  const element = args[1] >>> 24;
  if (scope.field !== field || element << 24 !== args[1] || !field.has(element)) return undefined;
  const text = `left(${formatHex(element)})`;
  return { title: `Change to '${text}'`, edits: [replaceOperand(code, pc, 1, text)] };
}

function describe(subject: Subject, use: Use, field: Field, lane: number): Details {
  const { sighting, operand, value } = use;
  const { constant = 0 } = value;
  const held =
    typeof constant === 'number'
      ? formatHex(constant, 32)
      : `${formatHex(constant[lane], 16)} in lane ${lane}`;
  return {
    message: `${subject.nameOf(sighting.pc, operand)} holds ${held}, which has bits set below the top ${field.degree} that an element of ${field.name} uses`,
    notes: [
      ...subject.originNote(value, 'the value comes from here'),
      ...subject.callNote(sighting),
    ],
    fixes: [moveToTop(subject, use, field)],
  };
}

export function* strayBits(subject: Subject): Iterable<Report> {
  const { code, flow } = subject;
  const shifts = flow.sightings.filter(({ mnemonic }) => isLeftShift(mnemonic));
  const shifted = new Set(shifts.map(({ operands }) => operands[1].origin));
  for (const sighting of subject.multiplications) {
    for (let operand = 1; operand <= 2; operand++) {
      const value = sighting.operands[operand];
      const { constant, origin } = value;
      if (constant === undefined || value.kind === 'product') continue;
      if (has(value, Trait.rightAligned | Trait.spoiled)) continue;
      if (subject.repeatsOperand(sighting.pc, operand) || isComputed(code.mnemonicAt(origin)))
        continue;
      // The multiplier reads one byte, and a word may pack more below it, to be shifted up in turn.
      const bits = code.mnemonicAt(origin) === 'li' && !shifted.has(origin) ? WHOLE_WORD : TOP_BYTE;
      const fields = fieldsAt(code, sighting.pc, sighting.calls);
      const lanes = fields.map((field) =>
        isTooWide(field) ? undefined : findStray(constant, field, bits),
      );
      const [lane] = lanes;
      if (lane === undefined || lanes.includes(undefined)) continue;
      const use = { sighting, operand, value };
      yield subject.report('stray-bits', sighting.pc, operand, () =>
        describe(subject, use, fields[0], lane),
      );
    }
  }
}
