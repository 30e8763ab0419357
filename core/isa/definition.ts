import type { Cpu } from './cpu';
import type { Operand } from './operands';
import type { Translation } from './wasm/emitter';

/** Published: from the Sandblaster 2.0 paper. Ours: made up to let whole programs run. */
export type Origin = 'published' | 'ours';

/** Where control goes next. `stop` ends the run. */
export type Flow = 'next' | 'branch' | 'jump' | 'call' | 'return' | 'stop';

/** What a behaviour returns to end the run. */
export const HALT = -1;

/** Executes one instruction on its operands. It returns the next `pc` only if that is not `pc + 1`. */
export type Behaviour = (cpu: Cpu, a: number, b: number, c: number, d: number) => number | void;

export interface MemoryRange {
  readonly address: number;
  readonly length: number;
}

/** One way to write an instruction's operands, and what it does with them. */
export interface Form {
  readonly operands: readonly Operand[];
  readonly run: Behaviour;
  /** The same in WebAssembly. Without one, translated code hands it to the interpreter. */
  readonly translate?: Translation;
  /** `next` unless given. */
  readonly flow?: Flow;
  /** What it touches besides registers. Without any, its result depends on its operands alone. */
  readonly touches?: 'memory' | 'stack' | 'host';
  /** The memory that it is about to write; for `read`, at the most. */
  readonly stores?: (cpu: Cpu, a: number, b: number, c: number) => MemoryRange;
  /** Why these operands cannot go together, if so. */
  readonly refuse?: (args: readonly number[]) => string | undefined;
}

export interface InstructionDefinition {
  readonly mnemonic: string;
  readonly origin: Origin;
  readonly group: string;
  /** One line, in Markdown. */
  readonly summary: string;
  /** What the summary leaves out, in Markdown. */
  readonly manual?: string;
  /** The work that a GF instruction does, for operation counts. */
  readonly gf?: { readonly operation: 'multiply' | 'remainder'; readonly lanes: number };
  readonly forms: readonly Form[];
}

/** A table row: an instruction with its one form in line, or with a list of forms. */
export type Entry = Pick<InstructionDefinition, 'summary' | 'manual' | 'gf'> &
  (Form | { readonly forms: readonly Form[] });

export function defineGroup(
  group: string,
  origin: Origin,
  entries: Record<string, Entry>,
): InstructionDefinition[] {
  return Object.entries(entries).map(([mnemonic, { summary, manual, gf, ...rest }]) => {
    const forms = 'forms' in rest ? rest.forms : [rest];
    return { mnemonic, origin, group, summary, manual, gf, forms };
  });
}

/** `rgfmac vc, va, vb, vs`. */
export function syntaxOf({ mnemonic }: InstructionDefinition, form: Form): string {
  return `${mnemonic} ${form.operands.map((operand) => operand.name).join(', ')}`.trimEnd();
}
