// Where products are used, for the three lints that share the blame for a missing division step.
import { areMisaligned } from '../kinds';
import type { Sighting } from '../sighting';
import type { Value } from '../value';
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

/** Xors of values that are aligned differently. `value` is the one that is further reduced. */
export function* misalignedSums(subject: Subject): Iterable<Use & { other: Value }> {
  for (const sighting of subject.xors) {
    const [, a, b] = sighting.operands;
    if (!areMisaligned(a, b)) continue;
    const isFirst = a.kind === 'element' || (b.kind === 'product' && a.steps > b.steps);
    yield { sighting, operand: isFirst ? 1 : 2, value: isFirst ? a : b, other: isFirst ? b : a };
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
