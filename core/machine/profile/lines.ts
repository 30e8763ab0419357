// Which source lines an instruction's count belongs to, for coverage and for profiles.
import type { Instruction } from '../../assembler/program';
import type { Frame } from '../../assembler/scope';
import type { Span } from '../../assembler/source';

/** The macro expansions that an instruction came from, innermost first. */
export function expansionsOf({ scope }: Instruction): Frame[] {
  const expansions: Frame[] = [];
  for (let frame = scope.frame; frame; frame = frame.parent) {
    if (frame.kind === 'macro') expansions.push(frame);
  }
  return expansions;
}

/** A record for each line of each file, made when it is first asked for. */
export class LineTable<Row extends { readonly line: number }> {
  private readonly files = new Map<string, Map<number, Row>>();

  /** @param create Gets the line's number, counted from 1. */
  constructor(private readonly create: (line: number) => Row) {}

  at({ file, line }: Pick<Span, 'file' | 'line'>): Row {
    const rows = this.files.get(file) ?? new Map<number, Row>();
    const row = rows.get(line) ?? this.create(line + 1);
    this.files.set(file, rows.set(line, row));
    return row;
  }

  /** Each file with its rows, in the order of the lines. */
  byFile(): [string, Row[]][] {
    return [...this.files].map(([file, rows]) => [
      file,
      [...rows.values()].sort((a, b) => a.line - b.line),
    ]);
  }
}
