import type { Assembly } from '../../core/assembler/assemble';
import type { Instruction } from '../../core/assembler/program';
import type { Scope } from '../../core/assembler/scope';
import type { BitContext, ValueKind } from '../../core/gf/bit-layout';
import type { Cpu } from '../../core/isa/cpu';
import type { Register } from '../../core/isa/registers';
import type { Machine } from '../../core/machine/machine';
import type { CodeMap, Site } from '../runtime/code-map';
import type { Aliases } from './aliases';
import type { Kinds } from './kinds';

export interface Viewed {
  readonly assembly: Assembly;
  readonly machine: Machine;
  readonly code: CodeMap;
  readonly kinds: Kinds;
  readonly aliases: Aliases;
}

/** The machine as it is now, under the names of one site: by default, of its instruction. */
export class View {
  readonly assembly: Assembly;
  readonly cpu: Cpu;
  readonly site: Site;
  private knownScope?: Scope;

  constructor(
    readonly program: Viewed,
    site?: Site,
  ) {
    this.assembly = program.assembly;
    this.cpu = program.machine.cpu;
    this.site = site ?? program.code.innermost(this.cpu.pc);
  }

  get instruction(): Instruction {
    return this.assembly.program.instructions[this.site.pc];
  }

  get scope(): Scope {
    return (this.knownScope ??= this.program.code.scopeOf(this.site));
  }

  /** The field and the product layout of this site. */
  get bitContext(): BitContext {
    return { field: this.scope.field, productLayout: this.cpu.productLayout };
  }

  /** Registers are shared by all frames, so what they hold is a matter of the present instruction. */
  kindOf(register: Register): { kind: ValueKind; context: BitContext } {
    const { kind, stepsDone, field = this.scope.field } = this.program.kinds.of(this.cpu, register);
    return { kind, context: { ...this.bitContext, field, stepsDone } };
  }

  /** The `.reg` name that stands for a register here. */
  aliasOf(register: Register): string | undefined {
    return this.program.aliases.of(register, this.site);
  }
}
