// What an expression or a row of the Variables pane shows: one value, or a row of them.
import { formatCount, formatHex } from '../../core/gf/notation';
import type { ValueKind } from '../../core/gf/bit-layout';
import { LANE_COUNT } from '../../core/isa/registers';
import type { ValueFormat } from '../protocol';
import type { Place } from '../runtime/places';
import { numberOf, placeOf, readPlace, unwrap, type DebugExpression } from './expressions';
import { formatReading, formatRow, GAP, shown, type Reading, type Shown } from './format';
import { dataLabelOf, labelAround, nameAddress, type DataLabel } from './labels';
import { symbolNamed } from './names';
import type { View } from './view';

/** A place, a label's data as a list of items, or a number that was worked out. */
export type Subject =
  | { readonly place: Place; readonly label?: DataLabel }
  | { readonly place?: undefined; readonly number: bigint; readonly kind: ValueKind };

const ITEMS_IN_ROW = 16;
const FUNCTION_KINDS: ReadonlyMap<string, ValueKind> = new Map([
  ['left', 'element'],
  ['prime', 'divisor'],
]);

export function subjectOf(view: View, expression: DebugExpression): Subject {
  const tree = unwrap(view, expression.tree);
  const place = placeOf(view, tree);
  if (!place) {
    const called = tree.kind === 'call' ? tree.token.text.toLowerCase() : '';
    return { number: numberOf(view, tree), kind: FUNCTION_KINDS.get(called) ?? 'unknown' };
  }
  const symbol = tree.kind === 'name' ? symbolNamed(view, tree.token) : undefined;
  return symbol?.kind === 'data-label' ? { place, label: dataLabelOf(symbol) } : { place };
}

export function labelSubject(label: DataLabel): Subject {
  return { place: { offset: label.address, length: label.size }, label };
}

/** How many lanes or items it opens into; 0 for a single value. */
export function itemCount(subject: Subject): number {
  if (!subject.place) return 0;
  const { place, label } = subject;
  if (label) return label.size / label.itemSize;
  return place.register && place.length === LANE_COUNT ? LANE_COUNT : 0;
}

export function itemPlaces(subject: Subject, start = 0, count = Infinity): Place[] {
  if (!subject.place) return [];
  const { register, offset } = subject.place;
  const size = subject.label?.itemSize ?? 1;
  return Array.from({ length: Math.min(count, itemCount(subject) - start) }, (_, index) => ({
    register,
    offset: offset + (start + index) * size,
    length: size,
  }));
}

export function readingOf(view: View, place: Place): Reading {
  const { register, offset, length } = place;
  const value = readPlace(view, place);
  if (register) {
    return { value, width: register.file === 'vector' ? 16 : 32, ...view.kindOf(register) };
  }
  const label = labelAround(view.assembly, offset);
  const kind = label?.itemSize === length ? label.kind : 'unknown';
  const field = label?.field ?? view.scope.field;
  return { value, width: 8 * length, kind, context: { ...view.bitContext, field } };
}

function showNumber(view: View, value: bigint, kind: ValueKind, format: ValueFormat): Shown {
  if (format === 'dec') return shown(String(value));
  if (value < -(2n ** 31n) || value >= 2n ** 32n) {
    return shown(format === 'hex' && value > 0n ? `0x${value.toString(16)}` : String(value));
  }
  const word = Number(BigInt.asUintN(32, value));
  if (format === 'auto' && kind === 'unknown') {
    return shown(String(value), [nameAddress(view.assembly, word), formatHex(word)]);
  }
  // In an expression an element is a right-aligned number.
  const { field } = view.scope;
  const wantsElement = format === 'gf' || format === 'poly' || format === 'alpha';
  const aligned = wantsElement && field?.has(word) ? field.left(word) : word;
  const reading = { value: aligned, width: 32, kind, context: view.bitContext };
  return formatReading(reading, format, view.assembly);
}

export function showSubject(view: View, subject: Subject, format: ValueFormat): Shown {
  if (!subject.place) return showNumber(view, subject.number, subject.kind, format);
  const { place, label } = subject;
  const items = itemPlaces(subject, 0, ITEMS_IN_ROW).map((item) => readingOf(view, item));
  if (!label && items.length > 0) return shown(formatRow(items, format));
  if (!label) return formatReading(readingOf(view, place), format, view.assembly);
  const where = `(${formatCount(label.size)} B at ${formatHex(label.address)})`;
  if (items.length === 0) return shown(where);
  if (items.length === 1) {
    const item = formatReading(items[0], format, view.assembly);
    return { ...item, full: item.full + GAP + where };
  }
  return shown(formatRow(items, format) + (itemCount(subject) > items.length ? ' …' : ''), [where]);
}

/** The leading form alone, to stand in a line of text. */
export function showExpression(view: View, expression: DebugExpression): string {
  return showSubject(view, subjectOf(view, expression), expression.format ?? 'auto').lead;
}
