// The kind of value that each instruction makes. Its bits come from core/isa, through the folder.
import { MAX_MULTIPLY_DEGREE } from '../gf/datapath';
import { dividesBy, fieldOfDivision, fitsDivisor, isTooWide, stepsToReduce } from './fields';
import type { Step } from './step';
import {
  fitsElement,
  has,
  isBlank,
  isPolynomial,
  join,
  Trait,
  type Constant,
  type Value,
} from './value';

export type KindRule = (step: Step) => Value;

/** Whether xor-ing the two would add coefficients of different powers. */
export function areMisaligned(a: Value, b: Value): boolean {
  if (a.kind === 'product' && b.kind === 'product') return a.steps !== b.steps;
  if (a.kind === 'product') return b.kind === 'element';
  return a.kind === 'element' && b.kind === 'product';
}

function sum(step: Step): Value {
  const a = step.operand(1);
  const b = step.operand(2);
  if (has(a, Trait.spoiled) || isBlank(b)) return step.carry(a);
  if (has(b, Trait.spoiled) || isBlank(a)) return step.carry(b);
  if (areMisaligned(a, b)) return step.make('unknown', Trait.spoiled);
  if (a.kind === 'product') return step.derive(a);
  if (b.kind === 'product') return step.derive(b);
  if (a.kind === 'integer' && b.kind === 'integer') return step.make('integer');
  if (!fitsElement(a) || !fitsElement(b)) return step.make('unknown');
  return step.make('element', a.traits & b.traits & Trait.freshRemainder);
}

function remainder(step: Step): Value {
  const { code, pc, state, instruction } = step;
  const dividend = step.operand(1);
  const divisor = step.operand(2);
  const field = fieldOfDivision(code, pc, state.calls, dividend, divisor);
  const steps = dividend.steps + instruction.args[3] + 1;
  if (dividend.kind === 'product') {
    if (!field) return step.make(fitsDivisor(code, divisor, steps) ? 'element' : 'unknown');
    const missing = stepsToReduce(code, field) - steps;
    if (missing > 0) return step.make('product', 0, steps, field);
    return step.make('element', missing === 0 ? Trait.freshRemainder : 0, 0, field);
  }
  // Dividing an element multiplies it by a power of x. Anything else may be a CRC.
  const staysInField =
    field &&
    dividesBy(divisor, field) &&
    (dividend.kind === 'element' || steps === stepsToReduce(code, field));
  return staysInField ? step.make('element', 0, 0, field) : step.make('unknown');
}

/** Lanes from two places. */
function blend(step: Step, a: Value, b: Value): Value {
  return step.derive(join(a, b));
}

function setLane(step: Step): Value {
  const vector = step.operand(0);
  const lane = step.operand(1);
  if (has(vector, Trait.rightAligned)) return step.carry(vector);
  return has(lane, Trait.rightAligned) ? step.carry(lane) : blend(step, vector, lane);
}

function selectsWholeLanes({ code }: Step, { constant, origin }: Value): boolean {
  if (typeof constant === 'object') return constant.every((lane) => lane === 0 || lane === 0xffff);
  return code.mnemonicAt(origin) === 'rcmpeq';
}

function mask(step: Step): Value {
  const [a, b] = [step.operand(1), step.operand(2)];
  const [value, bits] = isPolynomial(a) ? [a, b] : [b, a];
  const keepsKind = value.kind === 'element' ? !isPolynomial(bits) : selectsWholeLanes(step, bits);
  return keepsKind ? step.derive(value) : arithmetic(step);
}

/** How far an element's lowest bit is from the lowest bit of its register or lane. */
function alignment({ instruction }: Step): number {
  const width = instruction.form.operands[0].kind === 'vector' ? 16 : 32;
  return width - (instruction.scope.field?.degree ?? MAX_MULTIPLY_DEGREE);
}

/** A shift of anything but an integer may be on its way to any alignment. */
function moveBits(step: Step): Value {
  return step.make(step.operand(1).kind === 'integer' ? 'integer' : 'unknown');
}

function shiftLeft(step: Step): Value {
  const aligns = step.operand(1).kind === 'integer' && step.instruction.args[2] === alignment(step);
  return aligns ? step.make('element') : moveBits(step);
}

function shiftRight(step: Step): Value {
  const lowers = step.operand(1).kind === 'element' && step.instruction.args[2] >= alignment(step);
  return lowers ? step.make('integer') : moveBits(step);
}

export function isSmall(constant: Constant | undefined): boolean {
  return typeof constant === 'number' && constant > 0 && constant <= 0xffff;
}

/** `addi` and `ori` also serve to copy a register, and to load a small constant. */
function withImmediate(step: Step): Value {
  if (step.instruction.args[2] === 0) return copy(step);
  return isSmall(step.constant) ? step.make('integer', Trait.rightAligned) : arithmetic(step);
}

/** For every instruction that has no rule. */
export function arithmetic(step: Step): Value {
  const count = step.instruction.args.length;
  for (let index = 1; index < count; index++) {
    if (isPolynomial(step.operand(index))) return step.make('unknown');
  }
  return step.make('integer');
}

const copy: KindRule = (step) => step.carry(step.operand(1));
const rearrange: KindRule = (step) => step.derive(step.operand(1));
const merge: KindRule = (step) => blend(step, step.operand(1), step.operand(2));
const multiply: KindRule = (step) =>
  step.make(isTooWide(step.instruction.scope.field) ? 'unknown' : 'product');

const RULES: readonly (readonly [string, KindRule])[] = [
  ['gfmul rgfmul rgfmac rgfmulred', multiply],
  ['gfnormi rgfnorm', remainder],
  ['xor rxor', sum],
  ['mov rmov mfac mtac rsplat rget', copy],
  ['rperm rxorred', rearrange],
  ['or ror rslide', merge],
  ['rsel', (step) => blend(step, step.operand(2), step.operand(3))],
  ['rset', setLane],
  ['and rand', mask],
  ['slli rslli', shiftLeft],
  ['srli rsrli', shiftRight],
  ['sll srl sra srai', moveBits],
  ['addi ori', withImmediate],
  ['lgf rlgf', (step) => step.make('element')],
  ['lb lh', (step) => step.make('integer', Trait.rightAligned)],
  ['lw rld', (step) => step.make('unknown')],
  ['andi clz ctz popc rmask rcmpeq', (step) => step.make('integer')],
];

export const KIND_RULES: ReadonlyMap<string, KindRule> = new Map(
  RULES.flatMap(([mnemonics, rule]) => mnemonics.split(' ').map((name) => [name, rule] as const)),
);
