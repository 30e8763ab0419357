// Statements and structured control for one WebAssembly function.
import { accessCode, readAt, storeCode, type Place } from '../../isa/wasm/access';
import { valueOf, type Scalar } from '../../isa/wasm/i32';
import {
  I32,
  I64,
  nextSerial,
  unsigned,
  Value,
  type Bytes,
  type ValueType,
} from '../../isa/wasm/value';
import { Encoder, type Statement } from './encoder';
import { OP } from './opcodes';

const NO_RESULT = 0x40;
const MEMORY_COPY = [0xfc, 10, 0, 0];

/** Names an open block or loop. */
export type Label = string | number;

/** A local that statements may assign. Its `value` is whatever it holds where that is used. */
export interface Variable {
  readonly value: Value;
  readonly local: Bytes;
}

function variableAt(index: number, type: ValueType): Variable {
  const local = unsigned(index);
  const value = new Value(type, [OP.localGet, ...local]);
  value.trivial = true;
  return { value, local };
}

export class FunctionBuilder {
  readonly parameter = variableAt(0, I32);
  private readonly encoder = new Encoder();
  private readonly variables = new Map<string, Variable>();
  private readonly labels: (Label | undefined)[] = [];
  private statements: Statement[] = [];

  variable(name: string, type: ValueType): Variable {
    const variable = this.variables.get(name) ?? variableAt(this.encoder.newLocal(type), type);
    this.variables.set(name, variable);
    return variable;
  }

  emit(code: Bytes | undefined, ...args: Value[]): Statement {
    const statement = { code, args };
    this.statements.push(statement);
    return statement;
  }

  /** Computes a value here and not where it is used, by when its inputs may have changed. */
  pin(value: Value): Value {
    if (!value.trivial) this.emit(undefined, value);
    return value;
  }

  set({ local }: Variable, value: Scalar): void {
    this.emit([OP.localSet, ...local], valueOf(value));
  }

  /** Computes all the values before it assigns any. */
  setAll(variables: readonly Variable[], values: readonly Value[]): void {
    this.emit(
      variables.toReversed().flatMap(({ local }) => [OP.localSet, ...local]),
      ...values,
    );
  }

  load(place: Place, size: number): Value {
    return this.pin(readAt(place, size));
  }

  store({ index, offset }: Place, size: number, value: Scalar): void {
    this.emit(storeCode(offset, size), valueOf(index), valueOf(value));
  }

  copy(target: Value, source: Value, length: Value): void {
    this.emit(MEMORY_COPY, target, source, length);
  }

  /** Adds 1 to a 64-bit counter. */
  increment(address: number): void {
    const count = new Value(I64, accessCode([OP.i64Load], address), [valueOf(0)]);
    const next = new Value(I64, [OP.i64Const, 1, OP.i64Add], [count]);
    this.emit(accessCode([OP.i64Store], address), valueOf(0), next);
  }

  /** A jump to a block's label goes to its end, and one to a loop's to its start. */
  open(kind: 'block' | 'loop', label: Label): void {
    this.emit([OP[kind], NO_RESULT]);
    this.labels.push(label);
  }

  close(): void {
    this.emit([OP.end]);
    this.labels.pop();
  }

  /** `body` must not be the first to compute a value that is used after it. */
  when(condition: Value, body: () => void): Statement {
    const test = this.emit([OP.if, NO_RESULT], condition);
    this.labels.push(undefined);
    body();
    this.close();
    return test;
  }

  choose(condition: Value, then: () => Value[], otherwise: () => Value[]): Value[] {
    if (condition.constant !== undefined) return condition.constant ? then() : otherwise();
    const firstOwn = nextSerial();
    const arms = [then(), otherwise()];
    this.pinInputs(arms.flat(), firstOwn);
    const results = arms[0].map(({ type }, index) =>
      this.variable(`${type} choice ${index}`, type),
    );
    this.when(condition, () => {
      this.setAll(results, arms[0]);
      this.emit([OP.else]);
      this.setAll(results, arms[1]);
    });
    return results.map(({ value: { type, code } }, index) => {
      const copy = new Value(type, code);
      copy.ones = arms[0][index].ones | arms[1][index].ones;
      return this.pin(copy);
    });
  }

  jump(label: Label): void {
    this.emit([OP.br, ...this.depthOf(label)]);
  }

  jumpIf(condition: Value, label: Label): void {
    this.emit([OP.brIf, ...this.depthOf(label)], condition);
  }

  /** Jumps to `labels[index]`, or past their end to `fallback`. */
  jumpByIndex(index: Value, labels: readonly Label[], fallback: Label): void {
    const depths = [...labels, fallback].flatMap((label) => this.depthOf(label));
    this.emit([OP.brTable, ...unsigned(labels.length), ...depths], index);
  }

  /** Ends the life of every value so far, but for those of variables. */
  commit(): void {
    this.encoder.add(this.statements);
    this.statements = [];
  }

  finish(result: Value): Bytes {
    this.emit([], result);
    this.commit();
    return this.encoder.body();
  }

  private depthOf(label: Label): Bytes {
    return unsigned(this.labels.length - 1 - this.labels.lastIndexOf(label));
  }

  /** What an arm shares with other code, as it may any constant, must be computed whichever arm runs. */
  private pinInputs(results: Value[], firstOwn: number): void {
    const reached = new Set(results);
    for (const value of reached) {
      if (value.serial < firstOwn || value.args.length === 0) this.pin(value);
      else for (const arg of value.args) reached.add(arg);
    }
  }
}
