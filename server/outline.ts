// What a file defines, as a tree. It comes from the text alone, so it outlasts any error.
import { SymbolKind, type DocumentSymbol, type Position } from 'vscode-languageserver';
import { textOf, type Token } from '../core/assembler/lexer';
import { isLocalName } from '../core/assembler/symbols';
import type { Statement } from '../core/assembler/statement';
import type { ParsedFile } from '../core/assembler/syntax';
import { toRange } from './positions';

const DEFINED_KINDS = new Map<string, SymbolKind>([
  ['.equ', SymbolKind.Constant],
  ['.param', SymbolKind.Constant],
  ['.set', SymbolKind.Variable],
  ['.reg', SymbolKind.Variable],
  ['.macro', SymbolKind.Operator],
  ['.test', SymbolKind.Event],
]);

/** These end the routine or the data above them. */
const SEPARATORS = new Set(['.text', '.data', '.macro', '.test', '.include']);
/** These belong to a routine only if more of its code follows. */
const PREAMBLE = new Set([
  '.equ',
  '.param',
  '.set',
  '.reg',
  '.field',
  '.product',
  '.align',
  '.assert',
  '.if',
]);

/** Blocks nest deeper than this only in a file that does not assemble. */
const MAX_DEPTH = 20;

class Outliner {
  private readonly symbols: DocumentSymbol[] = [];
  private inData = false;
  private routine?: DocumentSymbol;
  /** Definitions that have come since the last line of `routine`. */
  private pending: DocumentSymbol[] = [];

  constructor(
    private readonly file: ParsedFile,
    private readonly depth = 0,
  ) {}

  read(from: number, to: number): DocumentSymbol[] {
    for (let index = from; index < to; index++) {
      const statement = this.file.statements[index];
      const { label, keyword, end } = statement;
      if (label.length > 0) this.addLabel(label);
      if (SEPARATORS.has(keyword)) this.endRoutine();
      if (keyword === '.text' || keyword === '.data') this.inData = keyword === '.data';
      const symbol = this.addDefinition(statement);
      if (symbol && end !== undefined && this.depth < MAX_DEPTH) {
        symbol.range.end = this.endOf(this.file.statements[end].line);
        symbol.children = new Outliner(this.file, this.depth + 1).read(index + 1, end);
        index = end;
      }
      if (!PREAMBLE.has(keyword)) this.extendTo(statement.line);
    }
    this.endRoutine();
    return this.symbols;
  }

  private addLabel(tokens: readonly Token[]): void {
    const name = textOf(tokens);
    if (isLocalName(name)) {
      this.pending.push(this.symbolAt(name, SymbolKind.Key, tokens));
      return;
    }
    this.endRoutine();
    this.routine = this.symbolAt(
      name,
      this.inData ? SymbolKind.Array : SymbolKind.Function,
      tokens,
    );
    this.symbols.push(this.routine);
  }

  private addDefinition({ keyword, body }: Statement): DocumentSymbol | undefined {
    const kind = DEFINED_KINDS.get(keyword);
    if (kind === undefined || body.length < 2) return undefined;
    const name = body[1].text.replace(/^"(.*\S.*)"$/, '$1');
    const symbol = this.symbolAt(name, kind, [body[1]]);
    symbol.detail = textOf(body.slice(body[2]?.text === ',' ? 3 : 2));
    this.pending.push(symbol);
    return symbol;
  }

  private symbolAt(name: string, kind: SymbolKind, tokens: readonly Token[]): DocumentSymbol {
    const { line } = tokens[0];
    const range = { start: { line, character: 0 }, end: this.endOf(line) };
    return { name, kind, range, selectionRange: toRange(tokens[0], tokens.at(-1)), children: [] };
  }

  private endOf(line: number): Position {
    return { line, character: this.file.lines[line].length };
  }

  private extendTo(line: number): void {
    if (this.routine) this.routine.range.end = this.endOf(line);
    this.movePending(this.routine?.children ?? this.symbols);
  }

  private endRoutine(): void {
    this.movePending(this.symbols);
    this.routine = undefined;
  }

  private movePending(target: DocumentSymbol[]): void {
    for (const symbol of this.pending) target.push(symbol);
    this.pending = [];
  }
}

const cache = new WeakMap<ParsedFile, DocumentSymbol[]>();

export function outline(file: ParsedFile): DocumentSymbol[] {
  const symbols = cache.get(file) ?? new Outliner(file).read(0, file.statements.length);
  cache.set(file, symbols);
  return symbols;
}
