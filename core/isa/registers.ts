export type RegisterFile = 'scalar' | 'vector' | 'accumulator';

export interface Register {
  readonly file: RegisterFile;
  /** Its number within its file. */
  readonly index: number;
  /** Its place in `REGISTERS`. */
  readonly id: number;
  readonly name: string;
}

export const LANE_COUNT = 16;
export const STACK_POINTER = 15;

export const REGISTER_FILES = {
  scalar: { prefix: 'r', count: 16, firstId: 0, description: 'a scalar register (r0–r15)' },
  vector: { prefix: 'v', count: 8, firstId: 16, description: 'a SIMD register (v0–v7)' },
  accumulator: { prefix: 'ac', count: 4, firstId: 24, description: 'an accumulator (ac0–ac3)' },
} as const;

export const REGISTERS: readonly Register[] = (
  ['scalar', 'vector', 'accumulator'] as const
).flatMap((file) => {
  const { prefix, count, firstId } = REGISTER_FILES[file];
  return Array.from({ length: count }, (_, index) => ({
    file,
    index,
    id: firstId + index,
    name: `${prefix}${index}`,
  }));
});

export function registerOf(file: RegisterFile, index: number): Register {
  return REGISTERS[REGISTER_FILES[file].firstId + index];
}

function spellingsOf({ file, index, name }: Register): string[] {
  const names = [name];
  if (file === 'vector') names.push(`vr${index}`);
  if (file === 'scalar' && index === STACK_POINTER) names.push('sp');
  return names.flatMap((spelling) => [spelling, `%${spelling}`]);
}

/** Every way to write a register, in lower case. */
export const REGISTER_SPELLINGS: ReadonlyMap<string, Register> = new Map(
  REGISTERS.flatMap((register) => spellingsOf(register).map((name) => [name, register] as const)),
);

export function findRegister(spelling: string): Register | undefined {
  return REGISTER_SPELLINGS.get(spelling.toLowerCase());
}
