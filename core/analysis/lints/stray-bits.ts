import type { Fix } from '../../assembler/diagnostics';
import type { Field } from '../../gf/field';
import { formatHex } from '../../gf/notation';
import { fieldsAt, isTooWide } from '../fields';
import { isLeftShift, isRemainder, isXor } from '../sighting';
import { has, soleOrigin, Trait, type Constant, type Value } from '../value';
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

function inspect(subject: Subject, use: Use, shifted: ReadonlySet<number>): Report | undefined {
  const { code } = subject;
  const {
    sighting: { pc, calls },
    operand,
    value,
  } = use;
  const { constant = 0, origin } = value;
  // The multiplier reads one byte, and a word may pack more below it, to be shifted up in turn.
  const bits = code.mnemonicAt(origin) === 'li' && !shifted.has(origin) ? WHOLE_WORD : TOP_BYTE;
  const fields = fieldsAt(code, pc, calls);
  const lanes = fields.map((field) =>
    isTooWide(field) ? undefined : findStray(constant, field, bits),
  );
  const [lane] = lanes;
  if (lane === undefined || lanes.includes(undefined)) return undefined;
  return subject.report('stray-bits', pc, operand, () => describe(subject, use, fields[0], lane));
}

function isSuspect({ code }: Subject, pc: number, value: Value): boolean {
  const { field } = code.instructions[pc].scope;
  if (!field || value.constant === undefined || value.kind === 'product') return false;
  if (has(value, Trait.rightAligned | Trait.spoiled)) return false;
  return (
    !isComputed(code.mnemonicAt(value.origin)) &&
    findStray(value.constant, field, WHOLE_WORD) !== undefined
  );
}

export function* strayBits(subject: Subject): Iterable<Report> {
  const shifts = subject.flow.sightings.filter(({ mnemonic }) => isLeftShift(mnemonic));
  const shifted = new Set(shifts.map(({ operands }) => operands[1].origin));
  for (const sighting of subject.multiplications) {
    for (let operand = 1; operand <= 2; operand++) {
      const value = sighting.operands[operand];
      if (!isSuspect(subject, sighting.pc, value) || subject.repeatsOperand(sighting.pc, operand))
        continue;
      const report = inspect(subject, { sighting, operand, value }, shifted);
      if (report) yield report;
    }
  }
}
