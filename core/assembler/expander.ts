// Walks the statements of a program through its macros, blocks and includes.
import { findInstruction } from '../isa/instruction-set';
import type { Context } from './context';
import { quoted, SourceError } from './diagnostics';
import { DIRECTIVES, usageOf } from './directives';
import type { Directive, Walker } from './directives/directive';
import { withinFrame } from './frames';
import { assembleInstruction, markerAt, statementSpan } from './instruction';
import type { Token } from './lexer';
import { checkOperands } from './operands';
import { BAD_LINE } from './program';
import { noteNames, spoilNames } from './skipped';
import { rejectStrays } from './strays';
import { asArgument, substitute } from './substitute';
import { isLocalName, nameToDefine, type Macro, type SymbolDefinition } from './symbols';
import { BLOCK_ENDS, type Statement } from './statement';
import { unknownHead } from './unknown-head';

export class Expander implements Walker {
  readonly expandedMacros = new Set<Macro>();
  /** Where the statement that has just run sends the walk, if not past itself and its block. */
  private next?: number;

  constructor(private readonly context: Context) {}

  run(statements: readonly Statement[], from: number, to: number): void {
    for (let index = from; index < to;) {
      const { end } = statements[index];
      this.runStatement(statements, index);
      index = this.next ?? (end ?? index) + 1;
      this.next = undefined;
    }
    const closer = statements.at(to);
    if (closer && (closer.label.length > 0 || closer.operands.length > 0))
      this.runStatement(statements, to);
  }

  continueAt(index: number): void {
    this.next = index;
  }

  skip(statements: readonly Statement[], from: number, to: number): void {
    noteNames(this.context, statements, from, to);
  }

  private runStatement(statements: readonly Statement[], index: number): void {
    const { context } = this;
    const written = statements[index];
    const { budget, scope } = context;
    budget.chargeStatement(written.weight, written.head ?? written.label[0]);
    context.line = written;
    context.scopes.note(written, scope);

    let statement = written;
    const isComplete =
      !written.hasParameters ||
      context.attempt(() => (statement = substitute(written, scope.frame, budget.chargeTokens)));
    if (isComplete && this.runParts(statement, statements, index)) return;
    spoilNames(context, statement, statements, index);
    // What the line would have done is unknown, and the analysis must hear of that.
    const isCode = !DIRECTIVES.has(statement.keyword) || statement.end !== undefined;
    if (context.section === 'text' && statement.head && isCode && statement.keyword !== '.macro') {
      context.code.instructions.push(markerAt(BAD_LINE, statementSpan(statement), context.scope));
    }
  }

  private runParts(statement: Statement, statements: readonly Statement[], index: number): boolean {
    const { context } = this;
    const { label, head } = statement;
    if (label.length > 0) context.attempt(() => this.defineLabel(label));
    return (
      !head ||
      context.attempt(() => {
        if (statement.isSuspect) rejectStrays(statement.body);
        const directive = DIRECTIVES.get(statement.keyword);
        const macro = context.symbols.macros.get(head.text);
        if (directive) this.runDirective(directive, statement, head, statements, index);
        else if (macro) this.callMacro(macro, statement, head);
        else this.placeInstruction(statement, head);
      })
    );
  }

  private defineLabel(tokens: readonly Token[]): void {
    const { context } = this;
    const token = nameToDefine(tokens, true);
    if (!isLocalName(token.text)) context.changeScope({ owner: context.newOwner(token.text) });
    const { scope, code, data } = context;
    const inData = context.section === 'data';
    const label: SymbolDefinition = {
      kind: inData ? 'data-label' : 'code-label',
      token,
      scope,
      value: undefined,
    };
    context.symbols.define(label);
    if (inData) {
      label.value = BigInt(data.address);
      data.addLabel(label);
    } else if (code === context.mainCode) label.value = BigInt(code.instructions.length);
    else code.labels.push([label, code.instructions.length]);
  }

  private runDirective(
    directive: Directive,
    statement: Statement,
    head: Token,
    statements: readonly Statement[],
    start: number,
  ): void {
    const { keyword, operands, end = start } = statement;
    const { required = directive.operands.length, repeats } = directive;
    const fits =
      operands.length >= required && (repeats || operands.length <= directive.operands.length);
    checkOperands(statement, fits, () => `'${usageOf(keyword, directive)}'`);
    if (BLOCK_ENDS.has(keyword) && end === start) {
      // The parser has told of a missing end, but cannot see a block that an argument opens.
      if (head.site ?? head.pasted)
        throw new SourceError('unbalanced-block', 'an argument cannot open a block', head);
      return spoilNames(this.context, statement, statements, start);
    }
    directive.run({
      context: this.context,
      walker: this,
      statement,
      head,
      operands,
      statements,
      start,
      end,
    });
  }

  private callMacro(macro: Macro, statement: Statement, head: Token): void {
    const { context } = this;
    const { scope } = context;
    const { parameters, statements, start, end } = macro;
    context.mention([head], true);
    checkOperands(statement, statement.operands.length === parameters.length, () =>
      quoted(`${head.text} ${parameters.map(({ text }) => text).join(', ')}`.trimEnd()),
    );
    // A macro that was defined inside another sees that one's arguments too.
    const args = new Map(macro.scope.frame?.args);
    statement.operands.forEach((tokens, index) => {
      args.set(
        parameters[index].text,
        tokens.map((token) => (token.home ? token : asArgument(token, scope))),
      );
    });
    this.expandedMacros.add(macro);
    withinFrame(
      context,
      { kind: 'macro', name: head.text, span: statementSpan(statement), args },
      () => this.run(statements, start + 1, end),
    );
  }

  private placeInstruction(statement: Statement, head: Token): void {
    const { context } = this;
    const definition = findInstruction(statement.keyword);
    if (!definition) throw unknownHead(context, statement, head);
    if (context.section !== 'text') {
      throw new SourceError(
        'wrong-section',
        `${quoted(head.text)} is an instruction: put '.text' above it`,
        head,
      );
    }
    assembleInstruction(context, definition, statement);
  }
}
