// What the way a constant is written says of it: `left(…)` is an element, and `prime()` a divisor.
import type { Scope } from '../assembler/scope';
import type { ValueKind } from '../gf/bit-layout';
import type { Code } from './code';

const LONGEST_ALIAS_CHAIN = 8;
const NAME = /^[a-z_]\w*$/i;
const CALL = /^(left|prime|normj)\s*\((.*)\)$/i;

function isBalanced(text: string): boolean {
  let depth = 0;
  for (const character of text) {
    if (character === '(') depth++;
    else if (character === ')' && --depth < 0) return false;
  }
  return true;
}

/** The expression that a constant's name stands for. */
function definitionOf(code: Code, name: string, scope: Scope): [string, Scope] | undefined {
  const symbol = code.assembly.symbols.lookup(name, scope);
  if (!symbol || !['equ', 'set', 'param'].includes(symbol.kind)) return undefined;
  const expression = /^\s*,([^;#/]*)/.exec(code.lineOf(symbol.token).slice(symbol.token.end));
  return expression ? [expression[1].trim(), symbol.scope] : undefined;
}

/** The field function that an operand is one call of, also through the names of constants. */
export function functionOf(code: Code, pc: number, operand: number): string | undefined {
  const instruction = code.instructions[pc];
  let [text, scope] = [code.textAt(instruction.operandSpans[operand]), instruction.scope];
  for (let links = 0; links < LONGEST_ALIAS_CHAIN && NAME.test(text); links++) {
    const definition = definitionOf(code, text, scope);
    if (!definition) return undefined;
    [text, scope] = definition;
  }
  const call = CALL.exec(text);
  return call && isBalanced(call[2]) ? call[1].toLowerCase() : undefined;
}

/** The kind of the constant that an `li` loads. */
export function kindOfLiteral(code: Code, pc: number): ValueKind {
  return (code.literalKinds[pc] ??= readKind(code, pc));
}

function readKind(code: Code, pc: number): ValueKind {
  const {
    args: [, word],
    scope,
  } = code.instructions[pc];
  if (!scope.field || word === 0 || (word & 0xffff) !== 0) return 'integer';
  const name = functionOf(code, pc, 1);
  if (name === 'prime') return 'divisor';
  return name === 'left' ? 'element' : 'integer';
}
