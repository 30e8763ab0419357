// The tree of the Variables pane.
import { REGISTERS, type RegisterFile } from '../../core/isa/registers';
import { wholeRegister } from '../runtime/places';
import { dataLabels } from './labels';
import { COUNTERS } from './names';
import { itemPlaces, labelSubject, type Subject } from './results';
import type { View } from './view';

export interface Row {
  readonly name: string;
  /** What to type to get at it. */
  readonly expression: string;
  readonly subject: Subject;
}

/** The rows under a scope or another row, from `start` on. */
export type Rows = (start?: number, count?: number) => Row[];

export interface RowScope {
  readonly name: string;
  readonly holdsRegisters: boolean;
  readonly rows: Rows;
}

function registerRows(view: View, file: RegisterFile): Row[] {
  return REGISTERS.filter((register) => register.file === file).map((register) => {
    const alias = view.aliasOf(register) ?? (register.name === 'r15' ? 'sp' : undefined);
    const name = alias ? `${register.name} (${alias})` : register.name;
    return { name, expression: register.name, subject: { place: wholeRegister(register) } };
  });
}

function labelRows({ assembly }: View): Row[] {
  return dataLabels(assembly).map((label) => {
    const { name } = label;
    return { name, expression: name, subject: labelSubject(label) };
  });
}

function counterRows(view: View): Row[] {
  return [...COUNTERS].map(([name, counter]) => {
    const subject = { number: BigInt(counter.read(view)), kind: 'integer' } as const;
    return { name, expression: name, subject };
  });
}

export function scopesOf(view: View): RowScope[] {
  const scope = (name: string, holdsRegisters: boolean, all: () => Row[]): RowScope => ({
    name,
    holdsRegisters,
    rows: (start = 0, count = Infinity) => all().slice(start, start + count),
  });
  return [
    scope('Scalar registers', true, () => registerRows(view, 'scalar')),
    scope('SIMD registers', true, () => registerRows(view, 'vector')),
    scope('Accumulators', true, () => registerRows(view, 'accumulator')),
    scope('Data', false, () => labelRows(view)),
    scope('Run', false, () => counterRows(view)),
  ];
}

export function itemRows({ subject, expression }: Row): Rows {
  return (start = 0, count = Infinity) =>
    itemPlaces(subject, start, count).map((place, index) => ({
      name: `[${start + index}]`,
      expression: `${expression}[${start + index}]`,
      subject: { place },
    }));
}
