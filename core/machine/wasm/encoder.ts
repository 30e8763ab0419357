// Turns statements into a function's bytes. A value that is used twice waits in a local, which is
// free again after its last use; a value that no statement needs is left out.
import {
  I32,
  NO_LOCAL,
  unsigned,
  type Bytes,
  type Value,
  type ValueType,
} from '../../isa/wasm/value';
import { OP } from './opcodes';

/** An instruction with an effect; or, with no `code`, a value to compute now if it is needed at all. */
export interface Statement {
  readonly code: Bytes | undefined;
  args: readonly Value[];
}

function countUse(value: Value): void {
  if (!value.trivial && value.uses++ === 0) value.args.forEach(countUse);
}

export class Encoder {
  private readonly bytes: number[] = [];
  /** The first local is the function's parameter. */
  private readonly localTypes: ValueType[] = [I32];
  private readonly freeLocals = new Map<ValueType, number[]>();

  newLocal(type: ValueType): number {
    return this.localTypes.push(type) - 1;
  }

  /** No value lives on from one call to the next. */
  add(statements: readonly Statement[]): void {
    for (const { code, args } of statements) if (code) args.forEach(countUse);
    for (const { code, args } of statements) {
      if (code) this.apply(code, args);
      else if (args[0].uses > 0 && args[0].local === NO_LOCAL) this.save(args[0], OP.localSet);
    }
  }

  body(): Bytes {
    const locals = this.localTypes.slice(1);
    const declarations = locals.flatMap((type) => [1, type]);
    return unsigned(locals.length).concat(declarations, this.bytes, OP.end);
  }

  private apply(code: Bytes, args: readonly Value[]): void {
    for (let index = 0; index < args.length; index++) this.use(args[index]);
    for (let index = 0; index < code.length; index++) this.bytes.push(code[index]);
  }

  private use(value: Value): void {
    if (value.trivial) return this.apply(value.code, value.args);
    if (value.local !== NO_LOCAL) this.accessLocal(OP.localGet, value.local);
    else if (value.uses > 1) this.save(value, OP.localTee);
    else this.apply(value.code, value.args);
    if (--value.uses > 0 || value.local === NO_LOCAL) return;
    this.free(value.type).push(value.local);
    value.local = NO_LOCAL;
  }

  private save(value: Value, opcode: number): void {
    this.apply(value.code, value.args);
    value.local = this.free(value.type).pop() ?? this.newLocal(value.type);
    this.accessLocal(opcode, value.local);
  }

  private accessLocal(opcode: number, local: number): void {
    if (local < 0x80) this.bytes.push(opcode, local);
    else this.bytes.push(opcode, ...unsigned(local));
  }

  private free(type: ValueType): number[] {
    const locals = this.freeLocals.get(type) ?? [];
    this.freeLocals.set(type, locals);
    return locals;
  }
}
