// One value, now and at the stop before, as the inspector shows it.
import { bitLayout, isPolynomialKind, type BitLayout } from '../../core/gf/bit-layout';
import { layoutRow, type Caption } from '../../core/gf/figure';
import { formatHex } from '../../core/gf/notation';
import { DATA_START } from '../../core/isa/cpu';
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

/** Short enough for a list: a count in decimal, or the bytes that a polynomial uses, with α^n. */
function briefText(value: number, { kind, cells, alpha, hasStrayBits, hex }: BitLayout): string {
  if (!isPolynomialKind(kind) || hasStrayBits) return value < DATA_START ? String(value) : hex;
  const width = cells.findLastIndex(({ used }) => used) < 8 ? 8 : 16;
  return `${formatHex(value >>> (cells.length - width), width)} ${alpha ?? ''}`.trimEnd();
}

export function bitsOf(change: Change): Bits {
  const layout = layoutOf(change);
  const note = { text: briefText(change.value, layout) };
  return {
    row: { ...layoutRow({ text: '' }, layout), note },
    changed: changedBits(change, layout),
  };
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
