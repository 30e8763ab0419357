// One operand as a row of a figure: which of its bits are read, written and zeroed.
import { bitLayout, isPolynomialKind, type BitContext, type ValueKind } from '../gf/bit-layout';
import { bar, bitPiece, HALF, layoutRow, type Piece, type Row } from '../gf/figure';
import { bitString } from '../gf/notation';
import type { BitRange, ImmediateOperand, RegisterOperand } from './operands';
import { LANE_COUNT } from './registers';

const WORD_BITS = 32;
const VERBS = { read: 'read', write: 'written', update: 'updated' } as const;

/** What is known of a register. */
export interface Contents extends BitContext {
  readonly kind: ValueKind;
  /** Its one word, or its 16 lanes. */
  readonly values?: readonly number[];
}

export interface LaneChoice {
  /** Missing where a register of unknown value chooses it. */
  readonly lane?: number;
  /** The instruction touches no other lane. */
  readonly alone?: boolean;
}

/** The columns from the first in the range up to the first past it. */
function columnsIn(range: BitRange, width: number): [number, number] {
  if (range === 'all') return [0, width];
  const count = Number(range.slice(3));
  return range.startsWith('top') ? [0, count] : [width - count, width];
}

export function laneStrip({ lane, alone }: LaneChoice): Piece {
  const lanes = Array.from({ length: LANE_COUNT }, (_, index) =>
    index === lane ? 'shown' : alone ? 'untouched' : 'alike',
  );
  const text = alone
    ? `${lane === undefined ? 'one lane' : `lane ${lane}`} only`
    : `lane ${lane} of ${LANE_COUNT}`;
  return { style: 'used', columns: HALF, text, lanes };
}

/** Bits outside the range are one caption, unless one of them is set: that may be the slip. */
function outside(pieces: readonly Piece[], spec: RegisterOperand): Piece[] {
  if (!pieces.some(({ text }) => text === '1')) {
    return bar('absent', pieces.length, spec.access === 'write' ? 'zeroed' : 'ignored');
  }
  return pieces.map(({ text }) =>
    bitPiece(text === '1' && spec.role ? 'stray' : 'absent', Number(text)),
  );
}

export function registerRow(
  spec: RegisterOperand,
  name: string,
  contents: Contents,
  choice: LaneChoice,
): Row {
  const isVector = spec.kind === 'vector';
  const width = isVector ? HALF : WORD_BITS;
  const [from, to] = columnsIn(spec.bits, width);
  const index = isVector ? choice.lane : 0;
  const value = index === undefined ? undefined : contents.values?.[index];
  // A polynomial lies at the top, so an instruction that takes the low bits sees none.
  const kind = from > 0 && isPolynomialKind(contents.kind) ? 'unknown' : contents.kind;
  const role = name === spec.name ? '' : `${spec.name} · `;
  const label = { text: name, over: role + VERBS[spec.access] };
  const row = layoutRow(label, bitLayout(value ?? 0, width, kind, contents), value !== undefined);
  const inside = row.pieces.slice(from, to);
  const count = inside.filter(({ style }) => style === 'used').length;
  return {
    ...row,
    pieces: [
      ...outside(row.pieces.slice(0, from), spec),
      ...inside,
      ...outside(row.pieces.slice(to), spec),
      ...(isVector ? [laneStrip(choice)] : []),
    ],
    note: value === undefined ? { ...row.note, text: `${count} bits` } : row.note,
  };
}

/** The bytes that a load or a store moves, under the bits of its register. */
export function memoryRow(register: RegisterOperand, name: string): Row {
  const isVector = register.kind === 'vector';
  const [from, to] = columnsIn(register.bits, isVector ? HALF : WORD_BITS);
  const size = (to - from) / 8;
  const bytes = Array.from({ length: size }, (_, offset) =>
    bar('used', 8, `byte ${isVector ? `${size > 1 ? size : ''}i${offset ? '+1' : ''}` : offset}`),
  );
  const total = isVector ? size * LANE_COUNT : size;
  return {
    label: { text: name, over: `memory · ${register.access === 'read' ? 'written' : 'read'}` },
    kind: 'unknown',
    pieces: [...bar('gap', from), ...bytes.flat()],
    note: { text: total === 1 ? '1 byte' : `${total} bytes`, over: isVector ? 'for lane i' : '' },
  };
}

/** The top bits of a dividend, which J+1 division steps shift out one by one. */
export function stepsRow(j: number): Row {
  return {
    label: { text: `J = ${j}`, over: 'constant' },
    kind: 'divisor',
    pieces: Array.from({ length: j + 1 }, (_, step) => ({
      style: 'implied',
      columns: 1,
      text: String(step + 1),
    })),
    note: { text: j === 0 ? '1 step' : `${j + 1} steps`, over: 'each shifts a bit out' },
  };
}

export function immediateRow(spec: ImmediateOperand, name: string, value?: number): Row {
  const width = Math.log2(spec.max - spec.min + 1);
  const bits = [...bitString(value ?? 0, width)].map((digit) =>
    bitPiece('used', value === undefined ? undefined : Number(digit)),
  );
  const extension = spec.min < 0 ? 'sign-extended' : 'zero-extended';
  return {
    label: { text: name, over: 'constant' },
    kind: 'integer',
    pieces: [...bar('absent', WORD_BITS - width, extension), ...bits],
    note: { text: value === undefined ? `${width} bits` : String(value) },
  };
}
