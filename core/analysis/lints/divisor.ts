// The two ways in which a product's divisor can be wrong.
import type { Fix } from '../../assembler/diagnostics';
import type { Field } from '../../gf/field';
import { formatHex, formatPolynomial } from '../../gf/notation';
import { dividesBy, fieldOfDivision } from '../fields';
import type { Sighting } from '../sighting';
import { has, soleOrigin, Trait, upperHalves } from '../value';
import { replaceInstruction, replaceOperand, withOperands } from './edits';
import type { Details, Report, Subject } from './lint';
import { divisorAt, fileOf } from './reduction';

const DIVISOR = 2;

/** The field whose divisor a product should have had, if it surely has another. */
function wrongedField({ code }: Subject, { pc, calls, operands }: Sighting): Field | undefined {
  const [, dividend, divisor] = operands;
  if (dividend.kind !== 'product' || divisor.constant === undefined) return undefined;
  // These have findings of their own.
  if (has(divisor, Trait.rightAligned | Trait.unwritten | Trait.spoiled)) return undefined;
  const field = fieldOfDivision(code, pc, calls, dividend, divisor);
  return field && !dividesBy(divisor, field) ? field : undefined;
}

function upperHalfOf({ operands }: Sighting): number {
  return upperHalves(operands[DIVISOR].constant ?? 0).find((half) => half !== 0) ?? 0;
}

/** Where the divisor is loaded, unless it serves well elsewhere, as for a CRC or another field. */
function usePrime(
  subject: Subject,
  sighting: Sighting,
  field: Field,
  isShared: boolean,
): Fix | undefined {
  const { code } = subject;
  const { pc } = sighting;
  const title = "Use prime(), this field's divisor";
  const origin = soleOrigin(sighting.operands[DIVISOR]);
  if (origin !== undefined && !isShared && code.mnemonicAt(origin) === 'li') {
    const isInField = code.instructions[origin].scope.field === field;
    const text = isInField ? 'prime()' : formatHex(field.divisor, 32);
    return {
      title: isInField ? title : `Change the divisor to ${text}`,
      edits: [replaceOperand(code, origin, 1, text)],
    };
  }
  if (code.instructions[pc].scope.field !== field) return undefined;
  if (subject.always(pc, DIVISOR).constant === undefined) return undefined;
  const divisor = divisorAt(subject, pc, fileOf(subject, pc, DIVISOR), field);
  if (!divisor) return undefined;
  const lines = [...divisor.setup, withOperands(code, pc, divisor.name, DIVISOR)];
  return { title, edits: [replaceInstruction(code, pc, lines)] };
}

function keepsLeadingOne(sighting: Sighting, { polynomial }: Field): boolean {
  const half = upperHalfOf(sighting);
  return half === polynomial * (half & -half) && half !== 0;
}

function describe(subject: Subject, sighting: Sighting, field: Field, isShared: boolean): Details {
  const isVector = sighting.mnemonic === 'rgfnorm';
  const show = (half: number): string =>
    isVector ? formatHex(half, 16) : formatHex(half << 16, 32);
  const held = `${subject.nameOf(sighting.pc, DIVISOR)} holds ${show(upperHalfOf(sighting))}`;
  const polynomial = formatPolynomial(field.polynomial);
  const right = show(field.divisor >>> 16);
  return {
    message: keepsLeadingOne(sighting, field)
      ? `${held}, which is ${polynomial} with its leading 1; a divisor leaves that out, so it is ${right}`
      : `${held}, and the divisor of this field, ${polynomial}, is ${right}`,
    notes: [
      ...subject.originNote(sighting.operands[DIVISOR], 'the divisor comes from here'),
      ...subject.callNote(sighting),
    ],
    fixes: [usePrime(subject, sighting, field, isShared)],
  };
}

export function* wrongDivisor(subject: Subject): Iterable<Report> {
  const servesWell = new Set<number>();
  for (const sighting of subject.remainders) {
    const field = wrongedField(subject, sighting);
    const { origin } = sighting.operands[DIVISOR];
    if (!field) {
      servesWell.add(origin);
      continue;
    }
    const code = keepsLeadingOne(sighting, field) ? 'divisor-leading-one' : 'wrong-divisor';
    yield subject.report(code, sighting.pc, DIVISOR, () =>
      describe(subject, sighting, field, code === 'wrong-divisor' && servesWell.has(origin)),
    );
  }
}
