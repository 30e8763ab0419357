import type { DebugProtocol } from '@vscode/debugprotocol';
import { quoted } from '../../core/assembler/diagnostics';
import { DATA_START } from '../../core/isa/cpu';
import type { Adapter } from '../adapter';
import type { ValueFormat } from '../protocol';
import { valuesFor } from '../values/assignment';
import { itemCount, itemPlaces, readingOf, showSubject, type Subject } from '../values/results';
import { itemRows, scopesOf, type Row } from '../values/rows';
import type { View } from '../values/view';
import { applyEdit, writeReference } from './memory';
import type { Requests } from './request';

/** For a client that does not ask in pages. */
const MOST_ROWS = 10_000;

/** Where a subject lies in memory, or points to. */
function addressOf(view: View, subject: Subject): number | undefined {
  const { place } = subject;
  if (place && !place.register) return place.offset;
  if (place && place.register?.file !== 'scalar') return undefined;
  const value = place ? readingOf(view, place).value : Number(subject.number);
  return value >= DATA_START && value < view.cpu.memory.length ? value : undefined;
}

function typeOf(view: View, subject: Subject): string | undefined {
  const [place = subject.place] = itemPlaces(subject, 0, 1);
  if (!place?.length) return undefined;
  const { kind, width } = readingOf(view, place);
  const type = kind === 'unknown' ? `${width} bits` : kind;
  return itemCount(subject) > 0 ? `${itemCount(subject)} × ${type}` : type;
}

export function describeRow(
  adapter: Adapter,
  view: View,
  row: Row,
  asked?: ValueFormat,
): DebugProtocol.Variable {
  const { name, expression, subject } = row;
  const count = itemCount(subject);
  const address = addressOf(view, subject);
  const container = { view, rows: itemRows(row), format: asked };
  const key = `${expression}:${asked}:${JSON.stringify(subject.place)}`;
  return {
    name,
    value: showSubject(view, subject, asked ?? adapter.formats.of(subject.place)).full,
    type: typeOf(view, subject),
    evaluateName: expression,
    variablesReference: count > 0 ? adapter.references.add(key, container) : 0,
    indexedVariables: count || undefined,
    memoryReference: address === undefined ? undefined : writeReference(address),
    presentationHint: subject.place ? undefined : { attributes: ['readOnly'] },
  };
}

/** A row by its name, which for a register may be with or without its alias. */
export function rowNamed({ references }: Adapter, reference: number, name: string): Row {
  const { rows } = references.get(reference);
  const index = /^\[?(\d+)\]?$/.exec(name)?.[1];
  const [row] =
    index === undefined
      ? rows(0, MOST_ROWS).filter((found) => found.name === name || found.expression === name)
      : rows(Number(index), 1);
  if (!row) throw new Error(`there is no variable ${quoted(name)} here`);
  return row;
}

export function assign(adapter: Adapter, view: View, row: Row, text: string): void {
  const { subject, expression } = row;
  if (!subject.place) throw new Error(`${quoted(expression)} is no register, lane or memory`);
  // An editor offers the row's own text to be typed over, so what is left of that is no new value.
  const { lead, full } = showSubject(view, subject, adapter.formats.of(subject.place));
  if (text === full) return;
  const rest = full.slice(lead.length);
  const typed = text.endsWith(rest) ? text.slice(0, text.length - rest.length) : text;
  applyEdit(adapter, subject.place, valuesFor(view, subject, typed));
}

export function askedFormat(format?: DebugProtocol.ValueFormat): ValueFormat | undefined {
  return format?.hex ? 'hex' : undefined;
}

export const VARIABLE_REQUESTS: Requests = {
  scopes(adapter, { frameId }: DebugProtocol.ScopesArguments) {
    const view = adapter.view(frameId);
    const scopes = scopesOf(view).map(({ name, holdsRegisters, rows }): DebugProtocol.Scope => ({
      name,
      presentationHint: holdsRegisters ? 'registers' : undefined,
      variablesReference: adapter.references.add(`${frameId}:${name}`, { view, rows }),
      expensive: false,
    }));
    return { scopes };
  },

  variables(adapter, args: DebugProtocol.VariablesArguments) {
    const {
      view,
      rows,
      format = askedFormat(args.format),
    } = adapter.references.get(args.variablesReference);
    const wanted = rows(
      Math.max(0, args.start ?? 0),
      Math.min(args.count || MOST_ROWS, MOST_ROWS),
    ).filter(({ name }) => !args.filter || name.startsWith('[') === (args.filter === 'indexed'));
    return { variables: wanted.map((row) => describeRow(adapter, view, row, format)) };
  },

  setVariable(adapter, args: DebugProtocol.SetVariableArguments) {
    const { view, format = askedFormat(args.format) } = adapter.references.get(
      args.variablesReference,
    );
    const row = rowNamed(adapter, args.variablesReference, args.name);
    assign(adapter, view, row, args.value);
    return describeRow(adapter, view, row, format);
  },
};
