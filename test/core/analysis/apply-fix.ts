import type { Fix } from '../../../core/assembler/diagnostics';
import type { Span } from '../../../core/assembler/source';

/** The text after a fix whose edits all lie in it. */
export function applyFix(text: string, { edits }: Fix) {
  const lines = text.split('\n');
  const lineStart = ({ line }: Span) => lines.slice(0, line).join('\n').length + Math.sign(line);
  return edits
    .map(({ span, through = span, text }) => ({
      from: lineStart(span) + span.start,
      to: lineStart(through) + through.end,
      text,
    }))
    .sort((a, b) => b.from - a.from)
    .reduce((all, edit) => all.slice(0, edit.from) + edit.text + all.slice(edit.to), text);
}
