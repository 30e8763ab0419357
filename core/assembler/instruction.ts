import { syntaxOf, type Form, type InstructionDefinition } from '../isa/definition';
import { isRegisterOperand, type Operand, type RegisterOperand } from '../isa/operands';
import { inRange, type Context } from './context';
import { quoted, SourceError } from './diagnostics';
import { spanOf, type Token } from './lexer';
import { stringText } from './literals';
import { asRegister, checkOperands, readAddress, readRegister, readString } from './operands';
import { readMessageParts } from './placeholders';
import { BAD_LINE, type Instruction } from './program';
import type { Scope } from './scope';
import { spanBetween, type Span } from './source';
import type { Statement } from './statement';

/** From the head to the last operand, on the statement's own line even where arguments fill it. */
export function statementSpan(statement: Statement): Span {
  const first = statement.body[0];
  const last = statement.body[statement.body.length - 1];
  return (statement.span ??= spanBetween(first.site ?? first, last.site ?? last));
}

type ValueOperand = Exclude<Operand, RegisterOperand>;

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
  const forms = definition.forms.filter((form) => form.operands.length === operands.length);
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

/** An instruction whose operands are still getting their values. */
class Assembling {
  private readonly args: number[];
  private readonly scope: Scope;
  /** One more than the operands, so that the instruction waits for `read` to end. */
  private missing = 1;

  constructor(
    private readonly context: Context,
    private readonly definition: InstructionDefinition,
    private readonly form: Form,
    private readonly statement: Statement,
    private readonly code: Instruction[],
    private readonly place: number,
  ) {
    this.args = new Array<number>(form.operands.length);
    this.scope = context.scope;
  }

  read(): void {
    const { operands } = this.statement;
    for (let index = 0; index < operands.length; index++) {
      const spec = this.form.operands[index];
      if (isRegisterOperand(spec))
        this.args[index] = readRegister(this.context, operands[index], spec.kind).index;
      else this.readValue(spec, operands[index], index);
    }
    this.arrive();
  }

  private readValue(spec: ValueOperand, tokens: readonly Token[], index: number): void {
    const { context } = this;
    this.missing++;
    switch (spec.kind) {
      case 'immediate':
        return context.valueWhenKnown(tokens, (value) => {
          const what = `${spec.name} of ${this.definition.mnemonic}`;
          this.fill(index, inRange(value, spec.min, spec.max, what, tokens) | 0);
        });
      case 'target':
        return context.valueLater(tokens, (value) =>
          this.fill(index, checkTarget(context, value, tokens)),
        );
      case 'address':
        return readAddress(context, tokens, (packed) => this.fill(index, packed));
      case 'message':
      case 'text': {
        const text = readString(tokens);
        const parts = spec.kind === 'text' ? [stringText(text)] : readMessageParts(context, text);
        return this.fill(index, context.messages.push({ parts, field: context.scope.field }) - 1);
      }
    }
  }

  private fill(index: number, value: number): void {
    this.args[index] = value;
    this.arrive();
  }

  private arrive(): void {
    if (--this.missing > 0) return;
    const { definition, form, args, statement, scope } = this;
    const span = statementSpan(statement);
    const refusal = form.refuse?.(args);
    if (refusal !== undefined) throw new SourceError('bad-operand', refusal, span);
    const operandSpans = (statement.operandSpans ??= statement.operands.map(spanOf));
    this.code[this.place] = { definition, form, args, span, operandSpans, scope };
  }
}

/**
 * Appends an instruction to the code. A bad-line marker holds its place until all its operands have
 * values, which may be at the end of the source, or never.
 */
export function assembleInstruction(
  context: Context,
  definition: InstructionDefinition,
  statement: Statement,
): void {
  const form = chooseForm(context, definition, statement);
  const { instructions } = context.code;
  const place = instructions.length;
  new Assembling(context, definition, form, statement, instructions, place).read();
  instructions[place] ??= markerAt(BAD_LINE, statementSpan(statement), context.scope);
}
