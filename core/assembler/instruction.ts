import { syntaxOf, type Form, type InstructionDefinition } from '../isa/definition';
import { isRegisterOperand, type Operand, type RegisterOperand } from '../isa/operands';
import { inRange, type Context } from './context';
import { quoted, SourceError } from './diagnostics';
import { spanOf, type Token } from './lexer';
import { stringText } from './literals';
import { asRegister, checkOperands, readAddress, readRegister, readString } from './operands';
import { readMessageParts } from './placeholders';
import type { Instruction } from './program';
import type { Scope } from './scope';
import { spanBetween, type Span } from './source';
import type { Statement } from './statement';

/** From the head to the last operand, on the statement's own line even where arguments fill it. */
export function statementSpan(statement: Statement): Span {
  const first = statement.body[0];
  const last = statement.body[statement.body.length - 1];
  return (statement.span ??= spanBetween(first.site ?? first, last.site ?? last));
}

const NOTHING: readonly never[] = [];

export function markerAt(definition: InstructionDefinition, span: Span, scope: Scope): Instruction {
  return {
    definition,
    form: definition.forms[0],
    args: NOTHING,
    span,
    operandSpans: NOTHING,
    scope,
  };
}

/** The form that the operands fit, or else the one that fits longest and gives the best message. */
function chooseForm(
  context: Context,
  definition: InstructionDefinition,
  statement: Statement,
): Form {
  const { operands } = statement;
  const hasRoom = (form: Form): boolean => form.operands.length === operands.length;
  const forms = definition.forms.every(hasRoom)
    ? definition.forms
    : definition.forms.filter(hasRoom);
  if (forms.length === 0 || operands.some((tokens) => tokens.length === 0)) {
    checkOperands(statement, false, () =>
      definition.forms.map((form) => `'${syntaxOf(definition, form)}'`).join(' or '),
    );
  }
  if (forms.length === 1) return forms[0];
  const files = operands.map((tokens) => asRegister(context, tokens)?.file);
  const fit = (form: Form): number => {
    const misfit = form.operands.findIndex(
      (spec, index) => files[index] !== (isRegisterOperand(spec) ? spec.kind : undefined),
    );
    return misfit < 0 ? Infinity : misfit;
  };
  return forms.reduce((best, form) => (fit(form) > fit(best) ? form : best));
}

function checkTarget(context: Context, value: bigint, tokens: readonly Token[]): number {
  const [name] = tokens;
  if (context.symbols.lookup(name.text, context.scope, name.home)?.kind === 'data-label') {
    throw new SourceError(
      'bad-operand',
      `${quoted(name.text)} labels data, and control can only go to code`,
      name,
    );
  }
  return inRange(value, 0, context.codeLength - 1, 'a branch target', tokens);
}

/** Hands `use` the number that an operand assembles to, at once or at the end of the source. */
function readValue(
  context: Context,
  spec: Exclude<Operand, RegisterOperand>,
  tokens: readonly Token[],
  mnemonic: string,
  use: (value: number) => void,
): void {
  switch (spec.kind) {
    case 'immediate':
      return context.valueWhenKnown(tokens, (value) =>
        use(inRange(value, spec.min, spec.max, `${spec.name} of ${mnemonic}`, tokens) | 0),
      );
    case 'target':
      return context.valueLater(tokens, (value) => use(checkTarget(context, value, tokens)));
    case 'address':
      return readAddress(context, tokens, use);
    case 'message':
    case 'text': {
      const text = readString(tokens);
      const parts = spec.kind === 'text' ? [stringText(text)] : readMessageParts(context, text);
      return use(context.messages.push({ parts, field: context.scope.field }) - 1);
    }
  }
}

/**
 * Gives `place` the instruction once all its operands have values, which may be at the end of the
 * source. If one has an error, `place` is never called.
 */
export function assembleInstruction(
  context: Context,
  definition: InstructionDefinition,
  statement: Statement,
  place: (instruction: Instruction) => void,
): void {
  const form = chooseForm(context, definition, statement);
  const { operands } = statement;
  const { scope } = context;
  const args = new Array<number>(operands.length);
  // One more than the operands, so that the instruction waits for this function to end.
  let missing = 1;
  const arrive = (): void => {
    if (--missing > 0) return;
    const span = statementSpan(statement);
    const refusal = form.refuse?.(args);
    if (refusal !== undefined) throw new SourceError('bad-operand', refusal, span);
    const operandSpans = (statement.operandSpans ??= operands.map(spanOf));
    place({ definition, form, args, span, operandSpans, scope });
  };
  for (let index = 0; index < operands.length; index++) {
    const spec = form.operands[index];
    if (isRegisterOperand(spec))
      args[index] = readRegister(context, operands[index], spec.kind).index;
    else {
      missing++;
      readValue(context, spec, operands[index], definition.mnemonic, (value) => {
        args[index] = value;
        arrive();
      });
    }
  }
  arrive();
}
