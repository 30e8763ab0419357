import { findRegister, type Register } from '../isa/registers';
import { quoted, SourceError } from './diagnostics';
import type { Token } from './lexer';
import type { Frame, Scope } from './scope';
import type { Statement } from './statement';

export type SymbolKind =
  'code-label' | 'data-label' | 'equ' | 'param' | 'set' | 'register' | 'counter' | 'macro';

/** One definition. A line that is expanded twice makes two, and so does setting a name again. */
export interface SymbolDefinition {
  readonly kind: SymbolKind;
  /** The name where it is defined. */
  readonly token: Token;
  /** The scope from its definition on; a local label's `owner` is there. */
  readonly scope: Scope;
  /** An address, an instruction's index or a constant. Missing if it has an error. */
  value?: bigint;
  readonly register?: Register;
  /** For a data label: the bytes up to the next label, without padding. */
  size?: number;
  /** For a data label: the directive that its data starts with, such as `.gf`. */
  directive?: string;
}

export interface Macro extends SymbolDefinition {
  readonly parameters: readonly Token[];
  /** Its body lies between these two of `statements`: the `.macro` and the `.endm`. */
  readonly statements: readonly Statement[];
  readonly start: number;
  readonly end: number;
}

export function isLocalName(name: string): boolean {
  return name.startsWith('.');
}

export function isLabel({ kind }: SymbolDefinition): boolean {
  return kind === 'code-label' || kind === 'data-label';
}

function isVariable({ kind }: SymbolDefinition): boolean {
  return kind === 'set' || kind === 'register';
}

/** `decode.next` for a local label. */
export function qualifiedName({ token, scope }: SymbolDefinition): string {
  return isLocalName(token.text) ? scope.owner.name + token.text : token.text;
}

export function alreadyDefined(token: Token, first: SymbolDefinition): SourceError {
  const isRepeat = first.token.line === token.line && first.token.file === token.file;
  const advice =
    isRepeat && isLabel(first) ? `; '.${token.text}' would be local to each expansion` : '';
  return new SourceError(
    'duplicate-symbol',
    `${quoted(token.text)} is already defined${advice}`,
    token,
    {
      notes: [{ span: first.token, message: 'first defined here' }],
    },
  );
}

function latestAt(
  versions: readonly SymbolDefinition[],
  revision: number,
): SymbolDefinition | undefined {
  let [low, high] = [0, versions.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (versions[middle].scope.revision <= revision) low = middle + 1;
    else high = middle;
  }
  return versions[low - 1];
}

function findCounter(
  name: string,
  from: Frame | undefined,
  throughCalls: boolean,
): SymbolDefinition | undefined {
  for (let frame = from; frame && (throughCalls || frame.kind === 'rept'); frame = frame.parent) {
    if (frame.counter?.token.text === name) return frame.counter;
  }
  return undefined;
}

export class SymbolTable {
  /** Every definition but macros and counters, in order. */
  readonly all: SymbolDefinition[] = [];
  readonly macros = new Map<string, Macro>();
  /** The label `main`, in whatever letter case. */
  entry?: SymbolDefinition;
  private readonly globals = new Map<string, SymbolDefinition[]>();
  private readonly locals = new Map<string, SymbolDefinition>();

  /** @throws SourceError if the name is taken. */
  define(symbol: SymbolDefinition): void {
    const { token } = symbol;
    if (isLocalName(token.text)) this.defineLocal(symbol);
    else this.defineGlobal(symbol);
    this.all.push(symbol);
  }

  /** What `name` means in `scope`. A macro's argument is looked up from its `home` first. */
  lookup(name: string, scope: Scope, home: Scope = scope): SymbolDefinition | undefined {
    if (isLocalName(name)) return this.findLocal(name, home) ?? this.findLocal(name, scope);
    const counter = findCounter(name, home.frame, false);
    if (counter) return counter;
    const versions = this.globals.get(name);
    if (versions) return isVariable(versions[0]) ? latestAt(versions, scope.revision) : versions[0];
    return name.toLowerCase() === 'main' ? this.entry : findCounter(name, scope.frame, true);
  }

  /** Every definition of a name that is not local, wherever it stands. */
  definitionsOf(name: string): readonly SymbolDefinition[] {
    return this.globals.get(name) ?? [];
  }

  /** What each name that can be used in `scope` means there. */
  visibleIn(scope: Scope): SymbolDefinition[] {
    const names = new Set(this.globals.keys());
    for (const symbol of this.all)
      if (symbol.scope.owner === scope.owner) names.add(symbol.token.text);
    for (let { frame } = scope; frame; frame = frame.parent) {
      if (frame.counter) names.add(frame.counter.token.text);
    }
    return [...names].flatMap((name) => this.lookup(name, scope) ?? []);
  }

  private defineGlobal(symbol: SymbolDefinition): void {
    const { token } = symbol;
    const versions = this.globals.get(token.text);
    const isEntry = isLabel(symbol) && token.text.toLowerCase() === 'main';
    if (isEntry && this.entry) throw alreadyDefined(token, this.entry);
    if (versions && !(isVariable(symbol) && versions[0].kind === symbol.kind)) {
      throw alreadyDefined(token, versions[0]);
    }
    if (isEntry) this.entry = symbol;
    if (versions) versions.push(symbol);
    else this.globals.set(token.text, [symbol]);
  }

  private defineLocal(symbol: SymbolDefinition): void {
    const { frame, owner } = symbol.token.home ?? symbol.scope;
    const locals = frame ? (frame.locals ??= new Map<string, SymbolDefinition>()) : this.locals;
    const key = owner.id + symbol.token.text;
    const first = locals.get(key);
    if (first) throw alreadyDefined(symbol.token, first);
    locals.set(key, symbol);
  }

  private findLocal(name: string, scope: Scope): SymbolDefinition | undefined {
    const key = scope.owner.id + name;
    for (let { frame } = scope; frame; frame = frame.parent) {
      const found = frame.locals?.get(key);
      if (found) return found;
    }
    return this.locals.get(key);
  }
}

/** The one token of an operand that gives something a name. */
export function nameToDefine(tokens: readonly Token[], allowLocal = false): Token {
  const [token] = tokens;
  if (token.kind !== 'name' || (isLocalName(token.text) && !allowLocal)) {
    throw new SourceError(
      'syntax',
      `expected a name that starts with a letter or _, found ${quoted(token.text)}`,
      token,
    );
  }
  if (tokens.length > 1) {
    throw new SourceError('syntax', `expected a comma after ${quoted(token.text)}`, tokens[1]);
  }
  if (findRegister(token.text)) {
    throw new SourceError(
      'reserved-name',
      `${quoted(token.text)} is a register, so it cannot be a symbol`,
      token,
    );
  }
  return token;
}
