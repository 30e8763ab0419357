// One value, now and at the stop before, as the inspector shows it.
import { bitLayout, type BitLayout } from '../../core/gf/bit-layout';
import { layoutRow, type Caption } from '../../core/gf/figure';
import { formatHex } from '../../core/gf/notation';
import type { Reading } from '../values/format';
import type { Bits, Cell, Detail } from './snapshot';

export interface Change extends Reading {
  readonly before: number;
}

function layoutOf({ value, width, kind, context }: Reading): BitLayout {
  return bitLayout(value, width, kind, context);
}

function changedBits({ value, before }: Change, { cells }: BitLayout): number[] {
  return cells.flatMap(({ position }, index) => (((value ^ before) >>> position) & 1 ? index : []));
}

/** Its note is short enough for a list: the used bits in hex with α^n, or a count in decimal. */
export function bitsOf(change: Change): Bits {
  const layout = layoutOf(change);
  const { coefficients, alpha, hasStrayBits, hex } = layout;
  const plain = change.value < 0x1000 ? String(change.value) : hex;
  const isPolynomial = coefficients !== undefined && !hasStrayBits;
  const text = isPolynomial ? `${formatHex(coefficients)} ${alpha ?? ''}`.trimEnd() : plain;
  const row = { ...layoutRow({ text: '' }, layout), note: { text } };
  return { row, changed: changedBits(change, layout) };
}

export function detailOf(label: Caption, change: Change): Detail {
  const { value, before, width, kind } = change;
  const layout = layoutOf(change);
  const row = layoutRow(label, layout);
  return {
    row: kind === 'divisor' ? { ...row, note: { ...row.note, text: layout.hex } } : row,
    changed: changedBits(change, layout),
    polynomial: layout.polynomial,
    was: value === before ? undefined : formatHex(before, width),
  };
}

export function hexCell(value: number, before: number, width: number): Cell {
  const text = value.toString(16).padStart(width / 4, '0');
  return { text, isZero: value === 0, changed: value !== before };
}
