import type { MarkupContent } from 'vscode-languageserver';
import type { InstructionDefinition } from '../core/isa/definition';

/** Our own manual text. A user's text never comes this way: it is sent as a plain string. */
export function manualText(markdown: string, isSupported: boolean): MarkupContent | string {
  return isSupported ? { kind: 'markdown', value: markdown } : markdown.replaceAll('`', '');
}

export function instructionSummary({ summary, origin }: InstructionDefinition): string {
  return `${summary}\n\n${origin === 'published' ? 'Published Sandblaster instruction.' : 'Ours: not a published Sandblaster instruction.'}`;
}
