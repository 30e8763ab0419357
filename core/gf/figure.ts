// Rows of bits on a grid, one column a bit. Hovers draw them as SVG or text, the inspector as HTML.
import { isPolynomialKind, type BitCell, type BitLayout, type ValueKind } from './bit-layout';

/**
 * `flipped`: just changed by an xor. `implied`: a 1 that no register holds. `stray`: set where it
 * must not be. `absent`: bits that are ignored or zeroed. `gap`: empty space.
 */
type PieceStyle = 'used' | 'flipped' | 'implied' | 'unused' | 'stray' | 'absent' | 'gap';

/** One bit, or a caption across several. */
export interface Piece {
  readonly style: PieceStyle;
  readonly columns: number;
  /** Empty for a bit whose value is not known. */
  readonly text: string;
  /** Over it stands its power of x, or else its number. */
  readonly power?: number;
  readonly number?: number;
  /** For the strip that stands for a whole vector: what happens to each lane. */
  readonly lanes?: readonly ('shown' | 'alike' | 'untouched')[];
}

/** A line of text, and a smaller one over it. */
export interface Caption {
  readonly text: string;
  readonly over?: string;
}

export interface Row {
  readonly label: Caption;
  readonly kind: ValueKind;
  /** Left of the top bit: a divisor's leading 1, or the bit that steers a stage. */
  readonly lead?: Piece;
  readonly pieces: readonly Piece[];
  readonly note: Caption;
  /** A stage is drawn low, with nothing over its bits. */
  readonly isStage?: boolean;
}

export type Figure = readonly Row[];

export const HALF = 16;
/** What a lower half shrinks to when no row has anything in it. */
const FOLDED_COLUMNS = 8;

export const KIND_NAMES: Readonly<Record<ValueKind, string>> = {
  unknown: '',
  integer: 'integer',
  element: 'element',
  product: 'unreduced product',
  divisor: 'divisor',
};

export function bitPiece(style: PieceStyle, bit: number | undefined): Piece {
  return { style, columns: 1, text: bit === undefined ? '' : String(bit) };
}

export function bar(style: PieceStyle, columns: number, text = ''): Piece[] {
  return columns > 0 ? [{ style, columns, text }] : [];
}

/** A bit that the value does not use has to be 0, so it shows as that even if it is not known. */
function cellPiece({ bit, position, power, used }: BitCell, isKnown: boolean): Piece {
  if (!used) return bitPiece(bit ? 'stray' : 'unused', bit);
  const endsByte = position % 8 === 0 || position % 8 === 7;
  const number = power === undefined && endsByte ? position : undefined;
  return { ...bitPiece('used', isKnown ? bit : undefined), power, number };
}

/** The value in a few characters; a divisor is best known by its polynomial. */
function valueText({ kind, hex, alpha, polynomial, coefficients, usedBits }: BitLayout): string {
  if (kind === 'divisor') return `${polynomial}`;
  if (!isPolynomialKind(kind)) return `${hex} = ${parseInt(usedBits, 2)}`;
  if (!alpha || coefficients === 0) return hex;
  return `${hex} ${kind === 'product' ? '≡' : '='} ${alpha}`;
}

export function layoutRow(label: Caption, layout: BitLayout, isKnown = true): Row {
  const { kind, cells, impliedPower, usedBits, hasStrayBits } = layout;
  const name = KIND_NAMES[kind];
  const note = isKnown
    ? { text: hasStrayBits ? layout.hex : valueText(layout), over: name }
    : { text: `${usedBits.length} bits`, over: name };
  return {
    label,
    kind,
    lead:
      impliedPower === undefined ? undefined : { ...bitPiece('implied', 1), power: impliedPower },
    pieces: cells.map((cell) => cellPiece(cell, isKnown)),
    note: hasStrayBits ? { ...note, over: `${name}, stray bits set` } : note,
  };
}

/** A vector's lanes side by side, in hex. */
export function lanesRow(label: Caption, kind: ValueKind, lanes: readonly number[]): Row {
  const pieces = lanes.map((value, number): Piece => {
    const text = value.toString(16).padStart(4, '0');
    return { style: value === 0 ? 'unused' : 'used', columns: 2, text, number };
  });
  return { label, kind, pieces, note: { text: '' } };
}

export function columnsOf({ pieces }: Row): number {
  return pieces.reduce((sum, { columns }) => sum + columns, 0);
}

/** How many columns on the left must be wide enough for a power of x over them. */
export function wideColumns(figure: Figure): number {
  const ends = figure.map((row) => {
    const count = row.pieces.findLastIndex(({ power }) => power !== undefined) + 1;
    return columnsOf({ ...row, pieces: row.pieces.slice(0, count) });
  });
  const last = Math.max(...ends);
  return last > 0 || figure.some(({ isStage }) => isStage) ? Math.max(HALF, last) : 0;
}

/** Cuts the lower halves of a figure down to `kept` columns, if no row has a single bit there. */
export function foldLowerHalves(figure: Figure, kept = FOLDED_COLUMNS): Figure {
  const wide = figure.filter((row) => columnsOf(row) > HALF);
  if (!wide.every(({ pieces }) => pieces[pieces.length - 1].columns >= HALF)) return figure;
  return figure.map((row) => {
    if (!wide.includes(row)) return row;
    const last = row.pieces[row.pieces.length - 1];
    const columns = last.columns - HALF + kept;
    return {
      ...row,
      pieces: [...row.pieces.slice(0, -1), ...(columns > 0 ? [{ ...last, columns }] : [])],
    };
  });
}
