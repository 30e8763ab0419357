import fs from 'node:fs';
import type { DocumentLink } from 'vscode-languageserver';
import { DIRECTIVES } from '../core/assembler/directives';
import type { FileUse } from '../core/assembler/sources';
import type { FileContext } from './context';
import { toRange } from './positions';

/** The files that this one names and that exist, also on lines that are switched off. */
export function linkedFiles({ file, workspace }: FileContext): FileUse[] {
  return file.statements.flatMap(({ keyword, body }) => {
    if (DIRECTIVES.get(keyword)?.operands[0] !== 'path') return [];
    const path = workspace.documents.namedBy(body.at(1));
    return path !== undefined && fs.existsSync(path) ? { span: body[1], path } : [];
  });
}

export function links(context: FileContext): DocumentLink[] {
  return linkedFiles(context).map(({ span, path }) => ({
    range: toRange({ ...span, start: span.start + 1, end: span.end - 1 }),
    target: context.workspace.documents.uriOf(path),
  }));
}
