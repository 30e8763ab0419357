// Routines and macros, joined by calls, by jumps from one routine to another, and by expansions.
import { basename } from 'node:path';
import {
  SymbolKind,
  type CallHierarchyIncomingCall,
  type CallHierarchyItem,
  type CallHierarchyOutgoingCall,
  type DocumentSymbol,
  type Position,
  type Range,
} from 'vscode-languageserver';
import type { Token } from '../core/assembler/lexer';
import { spanKey, type Span } from '../core/assembler/source';
import { isLocalName, type SymbolDefinition } from '../core/assembler/symbols';
import type { ParsedFile } from '../core/assembler/syntax';
import { findInstruction } from '../core/isa/instruction-set';
import type { FileContext } from './context';
import { nameAt, symbolsAt } from './names';
import { occurrencesEverywhere } from './occurrences';
import { outline } from './outline';
import { statementAt, toRange } from './positions';
import type { Workspace } from './workspace';

const CALLER_KINDS: readonly SymbolKind[] = [
  SymbolKind.Function,
  SymbolKind.Operator,
  SymbolKind.Event,
];

function isCallable({ kind, token }: SymbolDefinition): boolean {
  return kind === 'macro' || (kind === 'code-label' && !isLocalName(token.text));
}

function holds({ start, end }: Range, line: number): boolean {
  return start.line <= line && line <= end.line;
}

function callerIn(symbols: readonly DocumentSymbol[], line: number): DocumentSymbol | undefined {
  const outer = symbols.find(
    ({ kind, range }) => CALLER_KINDS.includes(kind) && holds(range, line),
  );
  return outer && (callerIn(outer.children ?? [], line) ?? outer);
}

/** The routine, macro or test around a place; the file itself for code above the first label. */
function itemAround(workspace: Workspace, { file, line }: Span): CallHierarchyItem {
  const uri = workspace.documents.uriOf(file);
  const symbols = outline(workspace.parse(file));
  const caller = callerIn(symbols, line);
  const detail = basename(file);
  if (caller) {
    const { name, kind, range, selectionRange } = caller;
    return { name, kind, detail, uri, range, selectionRange };
  }
  const top = { line: 0, character: 0 };
  const firstLabel = symbols.find(({ kind }) => kind === SymbolKind.Function)?.range.start.line;
  const end = { line: Math.max(line, (firstLabel ?? Infinity) - 1), character: 0 };
  end.line = Math.min(end.line, workspace.parse(file).lines.length - 1);
  const range = { start: top, end };
  return {
    name: detail,
    kind: SymbolKind.File,
    uri,
    range,
    selectionRange: { start: top, end: top },
  };
}

/** A label as a value is no call, and nor is a loop back to the start of its own routine. */
function isCall(
  file: ParsedFile,
  token: Token,
  callee: CallHierarchyItem,
  isOwnFile: boolean,
): boolean {
  const keyword = statementAt(file, token.line)?.keyword ?? '';
  const flow = findInstruction(keyword)?.forms[0].flow;
  if (flow === 'branch' || flow === 'jump') return !(isOwnFile && holds(callee.range, token.line));
  return flow === 'call' || !(keyword.startsWith('.') || findInstruction(keyword));
}

type Call = readonly [other: CallHierarchyItem, site: Token];

function grouped(calls: readonly Call[]): { item: CallHierarchyItem; fromRanges: Range[] }[] {
  const groups = new Map<string, { item: CallHierarchyItem; sites: Map<string, Range> }>();
  for (const [item, site] of calls) {
    const key = `${item.selectionRange.start.line} ${item.uri}`;
    const group = groups.get(key) ?? { item, sites: new Map<string, Range>() };
    groups.set(key, group);
    group.sites.set(spanKey(site), toRange(site));
  }
  return [...groups.values()].map(({ item, sites }) => ({ item, fromRanges: [...sites.values()] }));
}

/** Away from a routine's or a macro's name, it starts from the one around the cursor. */
export function prepareCallHierarchy(
  context: FileContext,
  position: Position,
): CallHierarchyItem[] {
  const named = symbolsAt(context, position)?.symbols.find(isCallable)?.token;
  const here = { file: context.file.path, line: position.line, start: 0, end: 0 };
  const item = itemAround(context.workspace, named ?? here);
  return item.kind === SymbolKind.File ? [] : [item];
}

export function incomingCalls(
  context: FileContext,
  callee: CallHierarchyItem,
): CallHierarchyIncomingCall[] {
  const { workspace, file } = context;
  const name = callee.kind !== SymbolKind.File && nameAt(file, callee.selectionRange.start);
  if (!name) return [];
  const calls = occurrencesEverywhere(context, name.token)
    .occurrences.filter(
      ({ token, defines }) =>
        !defines && isCall(workspace.parse(token.file), token, callee, token.file === file.path),
    )
    .map(({ token }): Call => [itemAround(workspace, token), token]);
  return grouped(calls).map(({ item, fromRanges }) => ({ from: item, fromRanges }));
}

export function outgoingCalls(
  context: FileContext,
  caller: CallHierarchyItem,
): CallHierarchyOutgoingCall[] {
  const { workspace, file, programs } = context;
  const isInside = (token: Token): boolean =>
    token.file === file.path && holds(caller.range, token.line);
  const calls = programs
    .flatMap(({ assembly }) => assembly.references())
    .filter(({ token, symbol }) => isInside(token) && isCallable(symbol))
    .flatMap(({ token, symbol }): Call[] => {
      const callee = itemAround(workspace, symbol.token);
      return isCall(file, token, callee, symbol.token.file === file.path) ? [[callee, token]] : [];
    });
  return grouped(calls).map(({ item, fromRanges }) => ({ to: item, fromRanges }));
}
