import type { InstructionDefinition } from './definition';
import { CONTROL } from './instructions/control';
import { GALOIS } from './instructions/galois';
import { HOST } from './instructions/host';
import { MEMORY } from './instructions/memory';
import { SCALAR } from './instructions/scalar';
import { VECTOR } from './instructions/vector';

export const INSTRUCTIONS: readonly InstructionDefinition[] = [
  ...GALOIS,
  ...SCALAR,
  ...MEMORY,
  ...CONTROL,
  ...VECTOR,
  ...HOST,
];

const BY_MNEMONIC = new Map(INSTRUCTIONS.map((definition) => [definition.mnemonic, definition]));

export function findInstruction(mnemonic: string): InstructionDefinition | undefined {
  return BY_MNEMONIC.get(mnemonic.toLowerCase());
}
