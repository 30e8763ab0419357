// Where products are used, for the three lints that share the blame for a missing division step.
import { stepsToReduce } from '../fields';
import { areMisaligned } from '../kinds';
import type { Sighting } from '../sighting';
import { fitsElement, isBlank, upperHalves, type Value } from '../value';
import type { Subject } from './lint';

export interface Use {
  readonly sighting: Sighting;
  readonly operand: number;
  readonly value: Value;
}

/** Products that are multiplied, or stored as elements. */
export function* usesAsElement(subject: Subject): Iterable<Use> {
  for (const sighting of subject.multiplications) {
    for (let operand = 1; operand <= 2; operand++) {
      const value = sighting.operands[operand];
      if (value.kind === 'product') yield { sighting, operand, value };
    }
  }
  for (const sighting of subject.flow.sightings) {
    const { mnemonic, operands } = sighting;
    const isStore = mnemonic === 'sgf' || mnemonic === 'rsgf';
    if (isStore && operands[0].kind === 'product')
      yield { sighting, operand: 0, value: operands[0] };
  }
}

/**
 * An element, or a plain number that the program treats as one: it is a factor elsewhere, or it is
 * added to a product that is then divided, and lies too high to have been shifted into line.
 */
export function isElementAt(subject: Subject, pc: number, value: Value): boolean {
  const { code, factors, divided } = subject;
  const { kind, constant, origin } = value;
  if (kind !== 'integer' || constant === undefined) return kind === 'element';
  const { field } = code.instructions[pc].scope;
  if (!field || isBlank(value) || !fitsElement(value) || code.mnemonicAt(origin) !== 'li')
    return false;
  const liesHigh = upperHalves(constant).some(
    (half) => half >>> (16 - stepsToReduce(code, field)) !== 0,
  );
  return factors.has(origin) || (liesHigh && divided.has(pc));
}

/** Xors of values that are aligned differently. `value` is the one that is further reduced. */
export function* misalignedSums(subject: Subject): Iterable<Use & { other: Value }> {
  for (const sighting of subject.xors) {
    for (let operand = 1; operand <= 2; operand++) {
      const [value, other] = [sighting.operands[operand], sighting.operands[3 - operand]];
      if (other.kind !== 'product') continue;
      const isAhead = value.steps > other.steps || isElementAt(subject, sighting.pc, value);
      if (isAhead) yield { sighting, operand, value, other };
    }
  }
}

/** A product whose division was begun, and is never taken up again: its last J was too small. */
export function isAbandoned({ divided }: Subject, { kind, steps, origin }: Value): boolean {
  return kind === 'product' && steps > 0 && !divided.has(origin);
}

/** The origins of all that is ever divided or added, and so is needed as a product. */
export function neededAsProducts({ divided, xors, multiplications }: Subject): Set<number> {
  const origins = new Set(divided);
  for (const { operands } of xors) {
    if (!areMisaligned(operands[1], operands[2]))
      origins.add(operands[1].origin).add(operands[2].origin);
  }
  for (const { operands } of multiplications)
    if (operands.length > 3) origins.add(operands[3].origin);
  return origins;
}
