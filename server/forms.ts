// Which ways of writing an instruction still fit the operands typed so far.
import type { Token } from '../core/assembler/lexer';
import type { Form, InstructionDefinition } from '../core/isa/definition';
import { isRegisterOperand, type Operand } from '../core/isa/operands';
import { findRegister, type Register } from '../core/isa/registers';
import type { FileContext } from './context';
import { scopeAt, type Cursor } from './cursor';

export function registerNamed(
  context: FileContext,
  { text, line }: Pick<Token, 'text' | 'line'>,
): Register | undefined {
  return (
    findRegister(text) ?? context.assembly.symbols.lookup(text, scopeAt(context, line))?.register
  );
}

function fits(context: FileContext, operand: Operand, tokens: readonly Token[]): boolean {
  if (tokens.length === 0 || tokens[0].kind === 'parameter') return true;
  const register = registerNamed(context, tokens[0]);
  return isRegisterOperand(operand) ? register?.file === operand.kind : !register;
}

/** A slip in an earlier operand rules out nothing, so help goes on for the rest of the line. */
export function fittingForms(
  context: FileContext,
  { forms }: InstructionDefinition,
  { statement, operandIndex }: Cursor,
): readonly Form[] {
  const longEnough = forms.filter(({ operands }) => operands.length > operandIndex);
  const fitting = longEnough.filter(({ operands }) =>
    statement.operands.every((tokens, index) => fits(context, operands[index], tokens)),
  );
  return fitting.length > 0 ? fitting : longEnough;
}
