// A figure in fixed-width text, for clients that show no images.
import { wideColumns, type Figure, type Piece, type Row } from '../../core/gf/figure';
import { superscript } from '../../core/gf/notation';

/** A column with a power over it is as wide as `x¹⁴`. */
const WIDE = 3;
const LEAD_WIDTH = 4;

function pieceText({ style, text, columns, lanes, power }: Piece, { isStage }: Row): string {
  if (columns > 1) return text && (lanes || style === 'absent' ? `(${text})` : text);
  if (style === 'implied' && power !== undefined) return `(${text})`;
  if (style === 'stray') return '!';
  const isDim = (style === 'unused' || style === 'absent') && !isStage;
  return isDim && text === '0' ? '·' : text || '?';
}

function powerText({ power }: Piece): string {
  return power === undefined ? '' : `x${superscript(power)}`;
}

function bitsLine(row: Row, wide: number, textOf: (piece: Piece) => string): string {
  const startOf = (column: number): number =>
    column + (WIDE - 1) * Math.min(column, wide) + Math.floor(column / 8);
  let line = '';
  let column = 0;
  for (const piece of row.pieces) {
    const shown = piece.style === 'gap' ? '' : textOf(piece);
    line = line.padEnd(startOf(column)) + shown + (piece.columns > 1 && shown ? ' ' : '');
    column += piece.columns;
  }
  return line.trimEnd();
}

export function figureText(figure: Figure): string {
  const wide = wideColumns(figure);
  const leadWidth = figure.some(({ lead }) => lead) ? LEAD_WIDTH : 0;
  const lines = figure.flatMap((row) => {
    const bits = (textOf: (piece: Piece) => string): string =>
      (row.lead ? textOf(row.lead) : '').padEnd(leadWidth) + bitsLine(row, wide, textOf);
    const main = [row.label.text, bits((piece) => pieceText(piece, row)), row.note.text];
    return row.isStage
      ? [main]
      : [[row.label.over ?? '', bits(powerText), row.note.over ?? ''], main];
  });
  const [labelWidth, bitsWidth] = [0, 1].map((part) =>
    Math.max(...lines.map((line) => line[part].length)),
  );
  return lines
    .map(([label, bits, note]) =>
      `${label.padStart(labelWidth)}  ${bits.padEnd(bitsWidth)}  ${note}`.trimEnd(),
    )
    .filter(Boolean)
    .join('\n');
}
