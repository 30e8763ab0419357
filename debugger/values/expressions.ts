// The assembler's expressions, with registers, lanes and memory added.
import { quoted } from '../../core/assembler/diagnostics';
import { evaluate, noField, shortNumber, type Environment } from '../../core/assembler/evaluate';
import { parseExpression, type Expression } from '../../core/assembler/expression';
import { lexLine, type Token } from '../../core/assembler/lexer';
import { LIMITS } from '../../core/assembler/limits';
import { LANE_COUNT } from '../../core/isa/registers';
import type { ValueFormat } from '../protocol';
import { wholeRegister, type Place } from '../runtime/places';
import { isValueFormat } from './format';
import { dataLabelOf } from './labels';
import {
  COUNTERS,
  macroArguments,
  MEMORY_WIDTHS,
  registerNamed,
  symbolNamed,
  unknownHere,
} from './names';
import type { View } from './view';

const MAX_TOKENS = 10_000;

export interface DebugExpression {
  readonly tree: Expression;
  readonly format?: ValueFormat;
}

/** `\a` is a name here, and so is `routine.local`. */
function lexNames(text: string): Token[] {
  const { tokens, comments } = lexLine(text, '', 0, false, MAX_TOKENS);
  if (tokens.length === MAX_TOKENS) throw new Error('the expression is too long');
  if (comments.length > 0) {
    throw new Error(`${quoted(text.slice(comments[0].start))} is a comment, not a value`);
  }
  const joined: Token[] = [];
  for (const token of tokens) {
    const last = joined.at(-1);
    if (last?.kind === 'name' && last.end === token.start && token.text.startsWith('.')) {
      joined[joined.length - 1] = { ...last, text: last.text + token.text, end: token.end };
    } else joined.push(token.kind === 'parameter' ? { ...token, kind: 'name' } : token);
  }
  return joined;
}

/** Registers are unsigned, so `r1 == -1` would never hold. As in `expect`, it means all ones. */
function wrapNegativeConstants(tree: Expression, depth = 0): Expression {
  if (tree.kind !== 'binary' || depth > LIMITS.expressionDepth) return tree;
  const [left, right] = [tree.left, tree.right].map((side) =>
    wrapNegativeConstants(side, depth + 1),
  );
  const comparesName = /^[=!]=$/.test(tree.token.text) && left.kind === 'name';
  if (!comparesName || right.token.text !== '-' || right.kind !== 'unary') {
    return { ...tree, left, right };
  }
  const asWord = (operand: Expression): Expression => ({
    kind: 'binary',
    token: { ...tree.token, text: '&' },
    left: operand,
    right: { kind: 'number', token: tree.token, value: 0xffff_ffffn },
  });
  return { ...tree, left: asWord(left), right: asWord(right) };
}

/** A format may follow a comma or a colon, as in `v0:bin`. */
export function parseDebugExpression(text: string): DebugExpression {
  const tokens = lexNames(text);
  const count = (mark: string): number => tokens.filter((token) => token.text === mark).length;
  const [mark, last] = tokens.slice(-2).map((token) => token.text.toLowerCase());
  const isMarked = mark === ',' || (mark === ':' && count(':') > count('?'));
  const format = isMarked && isValueFormat(last) ? last : undefined;
  const value = format ? tokens.slice(0, -2) : tokens;
  if (value.length === 0) throw new Error('expected a value');
  return { tree: wrapNegativeConstants(parseExpression(value)), format };
}

/** What a macro's parameter stands for; any other expression as it is. */
export function unwrap(view: View, tree: Expression): Expression {
  const isParameter = tree.kind === 'name' && tree.token.text.startsWith('\\');
  const argument = isParameter ? macroArguments(view).get(tree.token.text.slice(1)) : undefined;
  return argument?.length ? parseExpression(argument) : tree;
}

export function memoryPlace({ cpu }: View, address: bigint, length: number): Place {
  if (address < 0n || address >= 2n ** 32n) {
    throw new Error(`${shortNumber(address)} is not an address`);
  }
  cpu.checkRange(Number(address), length);
  return { offset: Number(address), length };
}

function subscriptPlace(view: View, given: Token | undefined, index: bigint): Place {
  if (!given) return memoryPlace(view, index, 1);
  const base = unwrap(view, { kind: 'name', token: given });
  const register = base.kind === 'name' ? registerNamed(view, base.token) : undefined;
  if (register?.file === 'vector') {
    if (index >= 0n && index < LANE_COUNT) return { register, offset: Number(index), length: 1 };
    throw new Error(`${register.name} has the lanes 0…15, and no lane ${shortNumber(index)}`);
  }
  const symbol = base.kind === 'name' ? symbolNamed(view, base.token) : undefined;
  const width = symbol ? undefined : MEMORY_WIDTHS.get(given.text.toLowerCase());
  if (width) return memoryPlace(view, index, width);
  const size = symbol?.kind === 'data-label' ? dataLabelOf(symbol).itemSize : 1;
  return memoryPlace(view, numberOf(view, base) + index * BigInt(size), size);
}

/** The register, lane or memory that an expression names, if it is that simple. */
export function placeOf(view: View, given: Expression): Place | undefined {
  const tree = unwrap(view, given);
  if (tree.kind === 'subscript') return subscriptPlace(view, tree.base, numberOf(view, tree.index));
  if (tree.kind !== 'name') return undefined;
  const register = registerNamed(view, tree.token);
  if (register) return wholeRegister(register);
  const symbol = symbolNamed(view, tree.token);
  if (symbol?.kind !== 'data-label') return undefined;
  return { offset: Number(symbol.value), length: symbol.size ?? 0 };
}

/** The one value of a register, a lane, or 1, 2 or 4 bytes. */
export function readPlace({ cpu }: View, { register, offset, length }: Place): number {
  return register ? cpu.view(register)[offset] : cpu.load(offset, length);
}

function valueOfName(view: View, token: Token): bigint {
  const name: Expression = { kind: 'name', token };
  const argument = unwrap(view, name);
  if (argument !== name) return numberOf(view, argument);
  const register = registerNamed(view, token);
  if (register?.file === 'vector') {
    throw new Error(`${quoted(token.text)} has 16 lanes: choose one, as in ${token.text}[0]`);
  }
  const value = register
    ? view.cpu.view(register)[0]
    : (symbolNamed(view, token)?.value ?? COUNTERS.get(token.text)?.read(view));
  if (value === undefined) throw unknownHere(view, token);
  return BigInt(value);
}

export function numberOf(view: View, tree: Expression): bigint {
  const environment: Environment = {
    valueOf: (token) => valueOfName(view, token),
    subscript: (base, index) => BigInt(readPlace(view, subscriptPlace(view, base, index))),
    productLayout: () => view.cpu.productLayout,
    field(user) {
      if (!view.scope.field) throw noField(user);
      return view.scope.field;
    },
  };
  return evaluate(tree, environment);
}

export function holds(view: View, { tree }: DebugExpression): boolean {
  return numberOf(view, tree) !== 0n;
}

/** Refuses a misspelt name at once, which a lazy operator might not reach for a long time. */
export function checkNames(view: View, { tree }: DebugExpression): void {
  const pending = [tree];
  for (const node of pending) {
    if (node.kind === 'name') valueOfName(view, node.token);
    else if (node.kind === 'unary') pending.push(node.operand);
    else if (node.kind === 'binary') pending.push(node.left, node.right);
    else if (node.kind === 'choice') pending.push(node.test, node.yes, node.no);
    else if (node.kind === 'call') pending.push(...node.args);
    else if (node.kind === 'subscript') pending.push(node.index);
  }
}
