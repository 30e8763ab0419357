import {
  FoldingRangeKind,
  SymbolKind,
  type DocumentSymbol,
  type FoldingRange,
} from 'vscode-languageserver';
import type { ParsedFile } from '../core/assembler/syntax';
import { outline } from './outline';
import { statementAt } from './positions';

/** The closing directive stays in sight, as a closing brace does. */
function blockFolds({ statements }: ParsedFile): FoldingRange[] {
  return statements.flatMap(({ line, end, otherwise = end }) =>
    otherwise === undefined ? [] : { startLine: line, endLine: statements[otherwise].line - 1 },
  );
}

function labelFolds(symbols: readonly DocumentSymbol[]): FoldingRange[] {
  return symbols.flatMap(({ kind, range, children = [] }) =>
    kind === SymbolKind.Function || kind === SymbolKind.Array
      ? { startLine: range.start.line, endLine: range.end.line }
      : labelFolds(children),
  );
}

/** Runs of lines that hold nothing but a comment. */
function commentFolds(file: ParsedFile): FoldingRange[] {
  const folds: FoldingRange[] = [];
  for (const { line } of file.comments) {
    if (statementAt(file, line)) continue;
    const last = folds.at(-1);
    if (last && line <= last.endLine + 1) last.endLine = line;
    else folds.push({ startLine: line, endLine: line, kind: FoldingRangeKind.Comment });
  }
  return folds;
}

/** Editors drop a fold that sticks out of another, so a label's ends where its block does. */
function nested(folds: FoldingRange[]): FoldingRange[] {
  folds.sort((a, b) => a.startLine - b.startLine || b.endLine - a.endLine);
  const open: FoldingRange[] = [];
  for (const fold of folds) {
    while ((open.at(-1)?.endLine ?? Infinity) < fold.startLine) open.pop();
    fold.endLine = Math.min(fold.endLine, open.at(-1)?.endLine ?? Infinity);
    open.push(fold);
  }
  return folds;
}

export function folding(file: ParsedFile): FoldingRange[] {
  const folds = [...blockFolds(file), ...labelFolds(outline(file)), ...commentFolds(file)];
  return nested(folds).filter(({ startLine, endLine }) => endLine > startLine);
}
