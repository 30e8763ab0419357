import type { RegisterFile } from './registers';

/** The bits of a register, or of each lane, that an instruction reads or fills with its result. */
export type BitRange = 'all' | 'top8' | 'top16' | 'low4' | 'low5' | 'low8' | 'low16';

export interface RegisterOperand {
  readonly kind: RegisterFile;
  readonly name: string;
  readonly access: 'read' | 'write' | 'update';
  /** A destination's other bits become 0. */
  readonly bits: BitRange;
  /** What a GF instruction takes the value for. */
  readonly role?: 'element' | 'product' | 'divisor';
}

export interface ImmediateOperand {
  readonly kind: 'immediate';
  readonly name: string;
  readonly min: number;
  readonly max: number;
}

/**
 * Each operand assembles to one number: a register's index in its file, an immediate as a signed
 * 32-bit value, a `target` instruction's index, a packed `address`, or the index of a `message`
 * (text with placeholders) or plain `text` among the program's messages.
 */
export type Operand =
  | RegisterOperand
  | ImmediateOperand
  | { readonly kind: 'target' | 'address' | 'message' | 'text'; readonly name: string };

export function isRegisterOperand(operand: Operand): operand is RegisterOperand {
  return 'access' in operand;
}

/** As in the manual, an operand's name tells its file: `ra`, `va`, `act`. */
function fileOf(name: string): RegisterFile {
  if (name.startsWith('ac')) return 'accumulator';
  return name.startsWith('v') ? 'vector' : 'scalar';
}

function registerOperand(access: RegisterOperand['access']) {
  return (
    name: string,
    bits: BitRange = 'all',
    role?: RegisterOperand['role'],
  ): RegisterOperand => ({
    kind: fileOf(name),
    name,
    access,
    bits,
    role,
  });
}

export const reads = registerOperand('read');
export const writes = registerOperand('write');
export const updates = registerOperand('update');

export function immediate(name: string, min: number, max: number): ImmediateOperand {
  return { kind: 'immediate', name, min, max };
}

/** Any 32-bit value, signed or not. */
export const WORD = immediate('imm', -(2 ** 31), 2 ** 32 - 1);
export const TARGET: Operand = { kind: 'target', name: 'label' };
export const ADDRESS: Operand = { kind: 'address', name: 'MEM' };
