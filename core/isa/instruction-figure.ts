// An instruction as a figure: its sources, the stages of a GF operation, and its destination.
import { bitLayout, isPolynomialKind } from '../gf/bit-layout';
import {
  MAX_MULTIPLY_DEGREE,
  reducingJ,
  traceMultiply,
  traceRemainder,
  type DatapathTrace,
  type ProductLayout,
} from '../gf/datapath';
import type { Field } from '../gf/field';
import { HALF, layoutRow, type Figure, type Row } from '../gf/figure';
import { datapathRows, longMultiplicationRows } from '../gf/stage-rows';
import type { Form, InstructionDefinition } from './definition';
import {
  immediateRow,
  memoryRow,
  registerRow,
  stepsRow,
  type Contents,
  type LaneChoice,
} from './operand-rows';
import { isRegisterOperand, WORD } from './operands';
import { LANE_COUNT } from './registers';

const PLAIN: Contents = { kind: 'unknown' };
const ELEMENT: Contents = { kind: 'element' };
const DIVISOR: Contents = { kind: 'divisor' };

export interface ShownOperand {
  /** As it is written in the source. */
  readonly name: string;
  /** A source before the instruction, a destination after it, or an immediate's one value. */
  readonly contents: Contents;
}

export interface ShownInstruction {
  readonly definition: InstructionDefinition;
  readonly form: Form;
  readonly operands: readonly ShownOperand[];
  readonly field?: Field;
  readonly productLayout: ProductLayout;
  readonly lane: number;
}

/** A multiply's stages can show their partial products, or the datapath's running value. */
type StageView = 'long' | 'datapath';

export function jOf({ definition, operands }: ShownInstruction): number | undefined {
  return definition.gf?.operation === 'remainder' ? operands[3].contents.values?.[0] : undefined;
}

/** The 16 bits of an operand that the datapath gets. */
function halfOf({ form, operands, lane }: ShownInstruction, index: number): number | undefined {
  const { values } = operands[index].contents;
  return values && (form.operands[index].kind === 'vector' ? values[lane] : values[0] >>> HALF);
}

function traceOf(shown: ShownInstruction): DatapathTrace | undefined {
  const [a, b] = [halfOf(shown, 1), halfOf(shown, 2)];
  if (a === undefined || b === undefined) return undefined;
  if (shown.definition.gf?.operation === 'multiply')
    return traceMultiply(a, b, shown.productLayout);
  const j = jOf(shown);
  return j === undefined ? undefined : traceRemainder(a, b, j);
}

/** Whether a remainder divides by the field's own polynomial, as far as is known. A CRC does not. */
export function dividesByField(shown: ShownInstruction): boolean {
  const divisor = halfOf(shown, 2);
  return !!shown.field && (divisor === undefined || divisor === shown.field.divisor >>> HALF);
}

/** What the destination, the dividend and the divisor of a remainder are taken for. */
function remainderReadings(shown: ShownInstruction): Contents[] {
  const { field, productLayout, operands } = shown;
  if (!field || !dividesByField(shown)) return [PLAIN, PLAIN, PLAIN];
  const { kind, stepsDone = 0 } = operands[1].contents;
  if (kind === 'element') return [ELEMENT, ELEMENT, DIVISOR];
  const right = reducingJ(field.degree, productLayout);
  const total = stepsDone + (jOf(shown) ?? right) + 1;
  const isProduct = kind === 'product' || total === right + 1;
  if (!isProduct || field.degree > MAX_MULTIPLY_DEGREE) return [PLAIN, PLAIN, DIVISOR];
  const result: Contents = total > right ? ELEMENT : { kind: 'product', stepsDone: total };
  return [result, { kind: 'product', stepsDone }, DIVISOR];
}

/** A GF instruction takes each operand for what its role says, whatever was put there. */
function readings(shown: ShownInstruction): Contents[] {
  const { definition, form, operands, productLayout } = shown;
  const operation = definition.gf?.operation;
  const remainder = operation === 'remainder' ? remainderReadings(shown) : [];
  // The multiplier takes 8 bits, which in a wider field are only part of an element.
  const field =
    operation === 'multiply' && (shown.field?.degree ?? 0) > MAX_MULTIPLY_DEGREE
      ? undefined
      : shown.field;
  return form.operands.map((spec, index) => {
    const { contents } = operands[index];
    const role = isRegisterOperand(spec) ? spec.role : undefined;
    if (role) {
      const reading = remainder[index] ?? { kind: role };
      return { ...reading, field, productLayout, values: contents.values };
    }
    const own = contents.field ?? field;
    const kind = !own && isPolynomialKind(contents.kind) ? 'unknown' : contents.kind;
    return { ...contents, kind, field: own, productLayout };
  });
}

function stageRows(shown: ShownInstruction, view: StageView, product: Contents): Row[] {
  const trace = shown.definition.gf && traceOf(shown);
  const j = jOf(shown);
  if (!trace) return j === undefined ? [] : [stepsRow(j)];
  const isLong = view === 'long' && trace.operation === 'multiply';
  const rows = isLong ? longMultiplicationRows(trace) : datapathRows(trace);
  const [destination, , , fourth] = shown.form.operands;
  const isSummed = destination.kind === 'accumulator';
  // An addend lines up with partial products as one more of them, but not with `res`.
  const needsProduct = isSummed || (fourth?.kind === 'vector' && !isLong);
  if (!needsProduct) return rows;
  const label = { text: 'product', over: isSummed ? '1 of the 16' : undefined };
  return [...rows, layoutRow(label, bitLayout(trace.result, HALF, 'product', product))];
}

function laneChoice(shown: ShownInstruction): LaneChoice {
  const last = shown.form.operands.at(-1);
  const isLaneRegister = last?.kind === 'scalar' && last.bits === 'low4';
  if (last?.name !== 'LANE' && !isLaneRegister) return { lane: shown.lane };
  const value = shown.operands.at(-1)?.contents.values?.[0];
  return { lane: value === undefined ? undefined : value % LANE_COUNT, alone: true };
}

function operandRow(shown: ShownInstruction, index: number, contents: Contents): Row | undefined {
  const { operands } = shown.form;
  const [spec, first] = [operands[index], operands[0]];
  const { name } = shown.operands[index];
  if (isRegisterOperand(spec)) return registerRow(spec, name, contents, laneChoice(shown));
  if (!isRegisterOperand(first)) return undefined;
  if (spec.kind === 'address') return memoryRow(first, name);
  const isBitPattern = spec.kind === 'immediate' && spec.name === 'imm' && spec !== WORD;
  return isBitPattern ? immediateRow(spec, name, contents.values?.[0]) : undefined;
}

/** It has no rows if the instruction names no register. */
export function instructionFigure(shown: ShownInstruction, view: StageView): Figure {
  const contents = readings(shown);
  const rows = contents.map((each, index) => operandRow(shown, index, each));
  const first = shown.form.operands.at(0);
  const hasResult = first && isRegisterOperand(first) && first.access !== 'read';
  const ordered = hasResult
    ? [...rows.slice(1, 3), ...stageRows(shown, view, contents[0]), ...rows.slice(3), rows[0]]
    : rows;
  return ordered.filter((row) => row !== undefined);
}
