// The lines that reduce a product, for the fixes that add a missing remainder.
import type { Edit } from '../../assembler/diagnostics';
import { REGISTERS, STACK_POINTER, type RegisterFile } from '../../isa/registers';
import type { Field } from '../../gf/field';
import { includes, registerAt } from '../register-sets';
import { isTooWide, stepsToReduce } from '../fields';
import { upperHalves, type Value } from '../value';
import {
  insertBefore,
  replaceInstruction,
  withOperands,
  writtenOperands,
  type Line,
} from './edits';
import type { Subject } from './lint';

/** The names of the registers that the program never touches. */
export function spareRegisters({ code }: Subject, file: RegisterFile): string[] {
  return REGISTERS.filter(
    ({ id, file: own }) => own === file && id !== STACK_POINTER && !includes(code.used, id),
  ).map(({ name }) => name);
}

export function fileOf({ code }: Subject, pc: number, operand: number): RegisterFile {
  return REGISTERS[registerAt(code.instructions[pc], operand)].file;
}

/** The name under which a register was loaded, if that still means it at `pc`. */
function aliasOf({ code }: Subject, pc: number, id: number, { origin }: Value): string {
  const loads = [origin, origin + 1].filter((at) => code.instructions[at]?.args.length > 0);
  const names = loads.map((at) => code.textAt(code.instructions[at].operandSpans[0]));
  const { scope } = code.instructions[pc];
  const alias = names.find(
    (name) => code.assembly.symbols.lookup(name, scope)?.register?.id === id,
  );
  return alias ?? REGISTERS[id].name;
}

interface Divisor {
  /** The lines that load it, if no register holds it. */
  readonly setup: readonly Line[];
  readonly name: string;
}

/** A register with the divisor of `field` before the instruction at `pc`, which leaves it alone. */
export function divisorAt(
  subject: Subject,
  pc: number,
  file: RegisterFile,
  field: Field,
): Divisor | undefined {
  const { registers } = subject.flow.before(pc);
  const holder = REGISTERS.find(({ id, file: own }) => {
    const { constant } = registers[id];
    if (own !== file || constant === undefined || includes(subject.code.writes[pc], id))
      return false;
    return upperHalves(constant).every((half) => half === field.divisor >>> 16);
  });
  if (holder) return { setup: [], name: aliasOf(subject, pc, holder.id, registers[holder.id]) };
  const [scalar] = spareRegisters(subject, 'scalar');
  const [name] = spareRegisters(subject, file);
  if (!scalar || !name) return undefined;
  const splat = file === 'vector' ? [['rsplat', name, scalar]] : [];
  return { setup: [['li', scalar, 'prime()'], ...splat], name };
}

/** The lines that reduce `product` from the register `source` to `target`, beside the line `pc`. */
export function reduction(
  subject: Subject,
  pc: number,
  product: Value,
  { file, source, target }: { file: RegisterFile; source: string; target: string },
): Line[] | undefined {
  const { code } = subject;
  const { field } = code.instructions[pc].scope;
  if (!field || isTooWide(field) || product.field !== field) return undefined;
  const divisor = divisorAt(subject, pc, file, field);
  if (!divisor) return undefined;
  const j =
    product.steps === 0 ? 'normj()' : String(stepsToReduce(code, field) - product.steps - 1);
  return [
    ...divisor.setup,
    [file === 'vector' ? 'rgfnorm' : 'gfnormi', target, source, divisor.name, j],
  ];
}

/**
 * Reduces an operand just before its instruction, if it is a product there on every path: in its own
 * register if `inPlace`, and else in a spare one.
 */
export function reduceOperand(
  subject: Subject,
  pc: number,
  operand: number,
  inPlace: boolean,
): Edit | undefined {
  const { code } = subject;
  const product = subject.always(pc, operand);
  const file = fileOf(subject, pc, operand);
  const source = writtenOperands(code, pc)[operand];
  // The first spare register may be needed for the divisor.
  const target = inPlace ? source : spareRegisters(subject, file).slice(1).at(-1);
  if (product.kind !== 'product' || !target) return undefined;
  const before = reduction(subject, pc, product, { file, source, target });
  if (!before || inPlace) return before && insertBefore(code, pc, before);
  return replaceInstruction(code, pc, [...before, withOperands(code, pc, target, operand)]);
}
