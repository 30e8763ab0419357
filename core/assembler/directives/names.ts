import type { Context } from '../context';
import { readRegister } from '../operands';
import { nameToDefine, type SymbolDefinition } from '../symbols';
import type { DirectiveCall, DirectiveTable } from './directive';

function defineConstant(kind: 'equ' | 'param', { context, operands }: DirectiveCall): void {
  const { symbols, resolver, scope, defines } = context;
  const token = nameToDefine(operands[0]);
  const symbol: SymbolDefinition = { kind, token, scope, value: undefined };
  symbols.define(symbol);
  resolver.defer(symbol, context.expression(operands[1]));
  if (kind === 'param' && Object.hasOwn(defines, token.text))
    symbol.value = BigInt(defines[token.text]);

  // Settling now keeps a long chain of constants from becoming one deep evaluation.
  if (context.isSettled(operands[1])) resolver.settle(symbol);
  else context.later(() => resolver.settle(symbol));
}

function defineVariable(
  context: Context,
  { kind, token, value, register }: Omit<SymbolDefinition, 'scope'>,
): void {
  context.changeScope({ revision: context.scope.revision + 1 });
  context.symbols.define({ kind, token, scope: context.scope, value, register });
}

export const NAMES: DirectiveTable = {
  '.equ': {
    usage: 'NAME, expr',
    summary: 'A constant. It may be used before this line.',
    operands: ['name', 'expression'],
    run: (call) => defineConstant('equ', call),
  },
  '.param': {
    usage: 'NAME, default',
    summary: "A constant that `-D NAME=VALUE`, or a launch's `defines`, overrides.",
    operands: ['name', 'expression'],
    run: (call) => defineConstant('param', call),
  },
  '.set': {
    usage: 'NAME, expr',
    summary: 'A constant that may be set again. Each line sees the last value above it.',
    operands: ['name', 'expression'],
    run: ({ context, operands }) => {
      const token = nameToDefine(operands[0]);
      defineVariable(context, { kind: 'set', token, value: context.valueNow(operands[1]) });
    },
  },
  '.reg': {
    usage: 'NAME, register',
    summary: 'A name for a register. It may be set again.',
    operands: ['name', 'register'],
    run: ({ context, operands }) => {
      const token = nameToDefine(operands[0]);
      defineVariable(context, {
        kind: 'register',
        token,
        register: readRegister(context, operands[1]),
      });
    },
  },
};
