// The remainder instructions whose field is known, and the two ways to mend their J.
import type { Edit, Fix } from '../../assembler/diagnostics';
import { spanKey } from '../../assembler/source';
import { reducingJ, type ProductLayout } from '../../gf/datapath';
import type { Field } from '../../gf/field';
import type { Code } from '../code';
import { dividesBy, fieldOfDivision, stepsToReduce } from '../fields';
import { functionOf } from '../literals';
import type { Sighting } from '../sighting';
import type { Value } from '../value';
import { newLineAt, replaceOperand } from './edits';
import type { Subject } from './lint';

/** Its place among the operands. */
export const J = 3;

export interface Division {
  readonly sighting: Sighting;
  readonly field: Field;
  readonly dividend: Value;
  readonly j: number;
  /** The steps that this instruction leaves undone; negative if it does too many. */
  readonly missing: number;
}

export function divisionsOf({ code, remainders }: Subject): Division[] {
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

function setLayout(code: Code, layout: ProductLayout): Edit {
  const { productSpan, path, files } = code.assembly;
  if (productSpan) return { span: productSpan, text: layout };
  const [{ line, label, head }] = files.get(path)?.statements ?? [];
  const { start } = label.at(0) ?? head ?? { start: 0 };
  const span = { file: path, line, start, end: start };
  return { span, text: `.product ${layout}${newLineAt(code, span)}` };
}

/** Every other J that is written as a number must follow, and a remainder in parts cannot. */
export function switchLayout(
  code: Code,
  all: readonly Division[],
  layout: ProductLayout,
): Fix | undefined {
  const edits = new Map<string, Edit>();
  for (const { sighting, dividend, field, j, missing } of all) {
    if (dividend.kind !== 'product') continue;
    if (dividend.steps > 0) return undefined;
    if (missing !== 0 || j === reducingJ(field.degree, layout)) continue;
    if (functionOf(code, sighting.pc, J) === 'normj') continue;
    const edit = replaceOperand(code, sighting.pc, J, 'normj()');
    edits.set(spanKey(edit.span), edit);
  }
  return {
    title: `Keep J, and use '.product ${layout}'`,
    edits: [setLayout(code, layout), ...edits.values()],
  };
}

/** Whether another caller needs the same instruction as it is, for a part or for a CRC. */
function servesOthers(division: Division, all: readonly Division[]): boolean {
  return all.some(({ sighting: { pc, operands }, field, dividend, missing }) => {
    if (pc !== division.sighting.pc) return false;
    if (dividend.kind === 'product') return missing !== division.missing;
    return operands[2].constant !== undefined && !dividesBy(operands[2], field);
  });
}

export function changeJ(code: Code, division: Division, all: readonly Division[]): Fix | undefined {
  const {
    sighting: { pc },
    field,
    dividend,
    j,
    missing,
  } = division;
  if (servesOthers(division, all)) return undefined;
  const isWhole =
    dividend.steps === 0 && code.instructions[pc].scope.field?.degree === field.degree;
  const right = String(j + missing);
  return {
    title: isWhole ? `Change J to normj(), which is ${right}` : `Change J to ${right}`,
    edits: [replaceOperand(code, pc, J, isWhole ? 'normj()' : right)],
  };
}
