import type { DebugProtocol } from '@vscode/debugprotocol';
import path from 'node:path';
import { URI } from 'vscode-uri';
import type { Span } from '../core/assembler/source';
import { isUntitled, sourceKey } from './runtime/launch';

/** How one client counts lines and spells paths, and what it can be told. */
export class Dialect {
  private readonly firstLine: number;
  private readonly firstColumn: number;
  /** An editor would open a second tab for a second spelling of one file. */
  private readonly spellings = new Map<string, string>();

  constructor(readonly features: Partial<DebugProtocol.InitializeRequestArguments> = {}) {
    this.firstLine = features.linesStartAt1 === false ? 0 : 1;
    this.firstColumn = features.columnsStartAt1 === false ? 0 : 1;
  }

  readLine(line: number): number {
    return line - this.firstLine;
  }

  writeLine(line: number): number {
    return line + this.firstLine;
  }

  readColumn(column: number): number {
    return column - this.firstColumn;
  }

  writeColumn(column: number): number {
    return column + this.firstColumn;
  }

  readPath(given: string): string {
    return /^file:/i.test(given) ? URI.parse(given).fsPath : given;
  }

  /** As `readPath`, for a file that the client has open under this name. */
  readSource({ path: given = '' }: DebugProtocol.Source): string {
    const file = this.readPath(given);
    this.spellings.set(sourceKey(file), given);
    return file;
  }

  writeSource(file: string): DebugProtocol.Source {
    if (isUntitled(file)) return { name: URI.parse(file).path, path: file };
    const own = this.features.pathFormat === 'uri' ? URI.file(file).toString() : file;
    return { name: path.basename(file), path: this.spellings.get(sourceKey(file)) ?? own };
  }

  writeSpan(span: Span): { source: DebugProtocol.Source; line: number; column: number } {
    const [line, column] = [this.writeLine(span.line), this.writeColumn(span.start)];
    return { source: this.writeSource(span.file), line, column };
  }
}
