import { expect } from 'vitest';
import { SourceError } from '../../core/assembler/diagnostics';
import { Fault } from '../../core/isa/fault';
import { Machine } from '../../core/machine/machine';
import { CodeMap } from '../../debugger/runtime/code-map';
import { parseHitCondition, parseLogMessage } from '../../debugger/runtime/conditions';
import { Aliases } from '../../debugger/values/aliases';
import { valuesFor } from '../../debugger/values/assignment';
import { complete } from '../../debugger/values/completions';
import { checkNames, parseDebugExpression } from '../../debugger/values/expressions';
import { Kinds } from '../../debugger/values/kinds';
import { showSubject, subjectOf } from '../../debugger/values/results';
import { View } from '../../debugger/values/view';
import { assembleText } from '../support/programs';
import type { Random } from '../support/random';
import { randomPieces } from './mutate';
import { fuzz } from './rounds';

const assembly = assembleText(`
        .field  dvb
        .data
bytes:  .byte   1, 2, 3
words:  .word   4, 5
empty:
        .text
        .reg    sums, v1
        .macro  m a, b
.x:     li      r1, bytes
        rsplat  sums, \\a
        .endm
main:   m       r1, [r1]+`);
const machine = new Machine(assembly.program);
machine.run(1);
const code = new CodeMap(assembly);
const [kinds, aliases] = [new Kinds(assembly), new Aliases(code)];
const view = new View({ assembly, machine, code, kinds, aliases });

const NAMES =
  'r1 sp ac0 v0 sums bytes words empty main main.x .x \\a \\b pc byte word 3 -1 1<<40'.split(' ');
const OPERATORS = '+ - * / % << >> == != && || , :'.split(' ');
const FORMATS = ['', '', ':hex', ', gf', ':poly', ':alpha', ', bin'];

function expression(random: Random, depth = 3): string {
  const inner = () => expression(random, depth - 1);
  const name = random.pick(NAMES);
  if (depth === 0) return name;
  return random.pick([
    () => name,
    () => `${name}[${inner()}]`,
    () => `[${inner()}]`,
    () => `${inner()} ${random.pick(OPERATORS)} ${inner()}`,
    () => `${random.pick(['left', 'gflog', 'alpha', '-', '~'])}(${inner()})`,
    () => `${inner()} ? ${inner()} : ${inner()}`,
    () => inner() + randomPieces(random, 2),
  ])();
}

/** A refusal is an error of ours, with a message; a `TypeError` or a `RangeError` is a crash. */
function worksOrRefuses(work: () => unknown) {
  try {
    expect(JSON.stringify(work() ?? '')).not.toMatch(/undefined|NaN|null/);
  } catch (error) {
    if (![Error, SourceError, Fault].includes((error as Error).constructor as never)) throw error;
  }
}

fuzz(
  'a debug expression gives a value or a refusal',
  10_000,
  (random) => [expression(random) + random.pick(FORMATS), expression(random, 2)],
  ([text, newValue]) => {
    worksOrRefuses(() => {
      const parsed = parseDebugExpression(text);
      return showSubject(view, subjectOf(view, parsed), parsed.format ?? 'auto');
    });
    worksOrRefuses(() => {
      const subject = subjectOf(view, parseDebugExpression(text));
      return subject.place && valuesFor(view, subject, newValue);
    });
    worksOrRefuses(() => checkNames(view, parseDebugExpression(text)));
    worksOrRefuses(() => parseLogMessage(`{${text}} ${newValue}`)(view));
    worksOrRefuses(() => parseHitCondition(text)(1));
    worksOrRefuses(() => complete(view, text, text.length));
  },
);
