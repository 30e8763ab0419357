import type { VNode } from 'preact';
import type { Piece, Row } from '../../../core/gf/figure';
import { classes } from './classes';

interface PieceProps {
  piece: Piece;
  changed?: boolean;
}

function PieceBox({ piece, changed }: PieceProps): VNode {
  const { style, columns, text, power, number } = piece;
  return (
    <span
      class={classes('piece', style, text === '1' && 'one', changed && 'changed')}
      style={{ gridColumn: `span ${columns}` }}
    >
      {text}
      <span class={power === undefined ? 'over' : 'over power'} aria-hidden="true">
        {power === undefined ? number : [<span class="base">x</span>, <sup>{power}</sup>]}
      </span>
    </span>
  );
}

interface StripProps {
  row: Row;
  changed?: readonly number[];
  /** The columns of the widest row that it lines up with. */
  columns?: number;
}

/** A row's bits. Every row of one figure has the same columns. */
export function Strip({ row, changed = [], columns = row.pieces.length }: StripProps): VNode {
  return (
    <span class={classes('strip', row.kind)} style={{ '--columns': String(columns) }}>
      {row.pieces.map((piece, index) => (
        <PieceBox piece={piece} changed={changed.includes(index)} />
      ))}
    </span>
  );
}

export function Lead({ row }: { row: Row }): VNode {
  return <span class={classes('lead', row.kind)}>{row.lead && <PieceBox piece={row.lead} />}</span>;
}
