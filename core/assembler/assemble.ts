import type { ProductLayout } from '../gf/datapath';
import { Context, type Defines } from './context';
import { FatalError, SourceError, type Diagnostic } from './diagnostics';
import { runFile } from './directives/blocks';
import { Expander } from './expander';
import { makeProgram, resolveOperands } from './link';
import type { Program, Test } from './program';
import { resolveReferences, usedSymbols, type Reference } from './references';
import type { Scope, StatementScopes } from './scope';
import { NO_FILES, type FileAccess, type Span } from './source';
import { Sources, type FileUse } from './sources';
import type { SymbolDefinition, SymbolTable } from './symbols';
import type { ParsedFile } from './syntax';

export interface AssembleOptions {
  /** The file's name in spans, and the place that its includes start from. */
  readonly path?: string;
  readonly files?: FileAccess;
  /** Values for `.param` constants. */
  readonly defines?: Defines;
  /** Parsed files by path, kept between assemblies; the lines that have not changed are reused. */
  readonly cache?: Map<string, ParsedFile>;
}

export interface Assembly {
  readonly path: string;
  /** All that could be made of the text. Run it only if `ok`. */
  readonly program: Program;
  readonly ok: boolean;
  /** A limit or a binary file ended the assembly early, so names and operands are missing. */
  readonly aborted: boolean;
  /** Errors, in the order of their files and lines. */
  readonly diagnostics: readonly Diagnostic[];
  readonly symbols: SymbolTable;
  /** The source files by path, the program's own first. */
  readonly files: ReadonlyMap<string, ParsedFile>;
  readonly fileUses: readonly FileUse[];
  /** The operand of the `.product` line, if there is one. */
  readonly productSpan?: Span;
  readonly scopes: StatementScopes;
  /** The scope after the last statement. */
  readonly endScope: Scope;
  /** The `defines` that name no `.param`. */
  readonly unusedDefines: readonly string[];
  /** Every use of a symbol or a macro. It is worked out on the first call. */
  references(): readonly Reference[];
  /** The symbols of `references()`, found at less cost. */
  usedSymbols(): ReadonlySet<SymbolDefinition>;
}

/** The layout was set after a value had been computed from it. */
function hasLateLayout({ product, resolver }: Context): boolean {
  return product !== undefined && product.value !== resolver.layout;
}

function assembleOnce(
  text: string,
  path: string,
  options: AssembleOptions,
  layout?: ProductLayout,
): Assembly {
  const { files = NO_FILES, defines = {}, cache } = options;
  const sources = new Sources(files, cache);
  const context = new Context(sources, defines, layout ?? 'flush');
  const { symbols, log, mentions } = context;
  const expander = new Expander(context);
  let tests: Test[] | undefined;
  let endScope = context.scope;
  try {
    runFile(context, expander, sources.addRoot(path, text));
    if (context.product && hasLateLayout(context)) {
      if (!layout) return assembleOnce(text, path, options, context.product.value);
      log.add(
        new SourceError(
          'conflicting-setting',
          'this layout depends on normj(), which depends on it',
          context.product.span,
        ),
      );
    }
    endScope = context.scope;
    for (const macro of symbols.macros.values()) {
      context.scope = { ...endScope, owner: context.newOwner('') };
      if (!expander.expandedMacros.has(macro))
        expander.skip(macro.statements, macro.start + 1, macro.end);
    }
    tests = resolveOperands(context);
  } catch (error) {
    if (!(error instanceof FatalError)) throw error;
    log.addLast(error, context.scope.frame);
  }

  const order = [...sources.parsed.keys()];
  const diagnostics = log.diagnostics.sort(
    ({ span: a }, { span: b }) =>
      order.indexOf(a.file) - order.indexOf(b.file) || a.line - b.line || a.start - b.start,
  );
  let references: Reference[] | undefined;
  return {
    path,
    program: makeProgram(context, tests ?? [], { file: path, line: 0, start: 0, end: 0 }),
    ok: diagnostics.length === 0,
    aborted: tests === undefined,
    diagnostics,
    symbols,
    files: sources.parsed,
    fileUses: [...sources.uses.values()],
    productSpan: context.product?.span,
    scopes: context.scopes,
    endScope,
    unusedDefines: Object.keys(defines).filter(
      (name) => symbols.definitionsOf(name)[0]?.kind !== 'param',
    ),
    references: () => (references ??= resolveReferences(mentions, symbols)),
    usedSymbols: () => usedSymbols(mentions, symbols),
  };
}

/** Assembles a program. It never throws for what is in the text: a bad line spoils that line alone. */
export function assemble(text: string, options: AssembleOptions = {}): Assembly {
  return assembleOnce(text, options.path ?? 'program.sbs', options);
}
