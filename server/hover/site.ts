// The line under the cursor, and what the assembler made of it.
import { FollowOnError, SourceError } from '../../core/assembler/diagnostics';
import { evaluate, noField } from '../../core/assembler/evaluate';
import { parseExpression } from '../../core/assembler/expression';
import type { Token } from '../../core/assembler/lexer';
import { END_MARK } from '../../core/assembler/program';
import type { Frame, Scope } from '../../core/assembler/scope';
import { samePlace, type Span } from '../../core/assembler/source';
import type { SymbolDefinition } from '../../core/assembler/symbols';
import type { Statement } from '../../core/assembler/statement';
import type { FileContext } from '../context';
import { indexFromLine } from '../positions';

const START: Scope = { owner: { id: 0, name: '' }, revision: 0 };

export class Site {
  /** For a line that was never assembled, that of the nearest one above it that was. */
  readonly scope: Scope;

  constructor(
    readonly context: FileContext,
    readonly statement: Statement,
  ) {
    const { file, assembly } = context;
    let index = indexFromLine(file.statements, statement.line);
    while (index > 0 && !assembly.scopes.has(file.statements[index])) index--;
    const before = assembly.scopes.get(file.statements[index]) ?? START;
    // A label on the line already owns the local labels that the line names.
    const label = statement.label.length > 0 ? this.definitionAt(statement.label[0]) : undefined;
    this.scope = label?.scope ?? before;
  }

  /** Whether a name may have another value each time that this line is expanded. */
  varies({ kind }: SymbolDefinition): boolean {
    const { frame } = this.scope;
    return kind === 'counter' || (kind === 'set' && !!frame && frame.kind !== 'include');
  }

  holds({ file, line }: Span): boolean {
    return line === this.statement.line && file === this.context.file.path;
  }

  /** The index of each instruction made from this line: in a macro or a `.rept`, of several. */
  instructions(): number[] {
    const found: number[] = [];
    this.context.assembly.program.instructions.forEach(({ span, definition }, index) => {
      if (this.holds(span) && definition.mnemonic === this.statement.keyword) found.push(index);
    });
    return found;
  }

  /** For a line that calls a macro: the indexes of the instructions of each expansion. */
  expansions(): number[][] {
    const found = new Map<Frame, number[]>();
    this.context.assembly.program.instructions.forEach(({ scope, definition }, index) => {
      let frame = definition === END_MARK ? undefined : scope.frame;
      while (frame && !(frame.kind === 'macro' && this.holds(frame.span))) frame = frame.parent;
      if (frame && !found.get(frame)?.push(index)) found.set(frame, [index]);
    });
    return [...found.values()];
  }

  /** The index of the operand that a token is part of; -1 for a label or the head. */
  operandOf(token: Token): number {
    return this.statement.operands.findIndex((tokens) => tokens.includes(token));
  }

  symbolFor(token: Token): SymbolDefinition | undefined {
    const { symbols } = this.context.assembly;

    return this.definitionAt(token) ?? symbols.lookup(token.text, this.scope);
  }

  private definitionAt(token: Token): SymbolDefinition | undefined {
    return this.context.assembly.symbols.all.find((symbol) => samePlace(symbol.token, token));
  }

  /** The scope once this line has had its effect, as far as a later line or the end tells it. */
  scopeAfter(): Scope {
    const { file, assembly } = this.context;
    if (!assembly.scopes.has(this.statement)) return START;
    const next = file.statements[indexFromLine(file.statements, this.statement.line + 1)];
    return assembly.scopes.get(next) ?? (this.scope.frame ? START : assembly.endScope);
  }

  /** The value of an expression here, if it has one. */
  valueOf(tokens: readonly Token[]): bigint | undefined {
    const { symbols, program } = this.context.assembly;
    const { scope } = this;
    const refuse = (error: Error): never => {
      throw error;
    };
    if (tokens.length === 0) return undefined;
    try {
      return evaluate(parseExpression(tokens), {
        valueOf: ({ text }) => {
          const symbol = symbols.lookup(text, scope);
          const value = symbol && !this.varies(symbol) ? symbol.value : undefined;
          return value ?? refuse(new FollowOnError());
        },
        field: (user) => scope.field ?? refuse(noField(user)),
        productLayout: () => program.productLayout,
      });
    } catch (error) {
      if (error instanceof SourceError || error instanceof FollowOnError) return undefined;
      throw error;
    }
  }
}
