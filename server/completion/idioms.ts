// Snippets of several instructions. VS Code would offer contributed ones inside operands too.
import { CompletionItemKind } from 'vscode-languageserver';
import type { Candidate } from './candidate';

function idiom(label: string, detail: string, lines: readonly string[]): Candidate {
  return { label, detail, kind: CompletionItemKind.Snippet, snippet: lines.join('\n') };
}

export const IDIOMS: readonly Candidate[] = [
  idiom('multiply', 'a carry-less product, then its remainder', [
    'gfmul   ${1:r4}, ${2:r1}, ${3:r2}',
    'gfnormi $1, $1, ${4:r3}, normj()',
  ]),
  idiom('horner', 'sum = sum × point + coefficient, in each lane', [
    'rgfmul  ${1:v0}, $1, ${2:v1}',
    'rgfnorm $1, $1, ${3:v2}, normj()',
    'rxor    $1, $1, ${4:v3}',
  ]),
];
