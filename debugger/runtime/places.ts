// What can be read, set and watched: a register, some of its lanes, or a range of memory.
import type { Instruction, Program } from '../../core/assembler/program';
import { formatHex } from '../../core/gf/notation';
import type { Cpu } from '../../core/isa/cpu';
import { effectsOf } from '../../core/isa/effects';
import { LANE_COUNT, type Register } from '../../core/isa/registers';

/** `offset` and `length` count lanes of a SIMD register, and bytes where there is no register. */
export interface Place {
  readonly register?: Register;
  readonly offset: number;
  readonly length: number;
}

export function wholeRegister(register: Register): Place {
  return { register, offset: 0, length: register.file === 'vector' ? LANE_COUNT : 1 };
}

export function overlaps(a: Place, b: Place): boolean {
  const start = Math.max(a.offset, b.offset);
  return a.register === b.register && start < Math.min(a.offset + a.length, b.offset + b.length);
}

export function describePlace({ register, offset, length }: Place): string {
  if (!register) return `${length === 1 ? 'the byte' : `${length} bytes`} at ${formatHex(offset)}`;
  return register.file === 'vector' && length === 1 ? `${register.name}[${offset}]` : register.name;
}

/** The instructions that can write a place, so that a search need stop on no others. */
export function possibleWriters({ instructions, messages }: Program, place: Place): number[] {
  const canWrite = (instruction: Instruction): boolean =>
    place.register
      ? effectsOf(instruction, messages).writes.some(({ register }) => register === place.register)
      : instruction.form.stores !== undefined;
  return instructions.flatMap((instruction, pc) => (canWrite(instruction) ? pc : []));
}

/**
 * For one of a place's `possibleWriters` that is about to execute: nothing if it will miss the
 * place, or else a check to make afterwards, since a `read` can fall short.
 */
export function aimsAt(
  cpu: Cpu,
  { definition, form, args }: Instruction,
  place: Place,
): (() => boolean) | undefined {
  const [a, b, c] = args;
  if (place.register) {
    if (definition.mnemonic !== 'rset') return () => true;
    const lane = form.operands[2].kind === 'immediate' ? c : cpu.r[c] % LANE_COUNT;
    return overlaps(place, { ...place, offset: lane, length: 1 }) ? () => true : undefined;
  }
  const range = form.stores?.(cpu, a, b, c);
  if (!range || !overlaps(place, { offset: range.address, length: range.length })) return undefined;
  if (form.touches !== 'host') return () => true;
  const { bytesRead } = cpu;
  return () => overlaps(place, { offset: range.address, length: cpu.bytesRead - bytesRead });
}
