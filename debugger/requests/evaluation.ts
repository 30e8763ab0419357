import type { DebugProtocol } from '@vscode/debugprotocol';
import { quoted } from '../../core/assembler/diagnostics';
import type { Adapter } from '../adapter';
import type { CustomRequests, ValueFormat } from '../protocol';
import { wholeRegister } from '../runtime/places';
import { complete } from '../values/completions';
import { parseDebugExpression } from '../values/expressions';
import { isValueFormat } from '../values/format';
import { inlineValues } from '../values/inline-values';
import { itemCount, subjectOf } from '../values/results';
import type { Row } from '../values/rows';
import type { View } from '../values/view';
import type { Body, Requests } from './request';
import { askedFormat, assign, describeRow } from './variables';

type SetValueFormat = CustomRequests['sandblaster/setValueFormat'];
type InlineValues = CustomRequests['sandblaster/inlineValues'];

/** `r1 = 5`, but not `r1 == 5`. */
const ASSIGNMENT = /^([^=']*[^=!<>'])=(?!=)(.*)$/s;

function rowOf(view: View, text: string): Row & { format?: ValueFormat } {
  const expression = parseDebugExpression(text);
  const { tree, format } = expression;
  const name = tree.kind === 'name' ? tree.token.text : text.trim();
  return { name, expression: name, subject: subjectOf(view, expression), format };
}

function evaluate(
  adapter: Adapter,
  { expression, frameId, context, format }: DebugProtocol.EvaluateArguments,
): Body<DebugProtocol.EvaluateResponse> {
  const view = adapter.view(frameId);
  const [, target, newValue] = (context === 'repl' && ASSIGNMENT.exec(expression)) || [];
  const row = rowOf(view, target ?? expression);
  if (target !== undefined) assign(adapter, view, row, newValue);
  // What is copied should be fit to paste into a program.
  const isOneValue = itemCount(row.subject) === 0;
  const chosen = adapter.formats.of(row.subject.place);
  const forPasting = context === 'clipboard' && isOneValue && chosen === 'auto' ? 'hex' : undefined;
  const { value, ...rest } = describeRow(
    adapter,
    view,
    row,
    row.format ?? askedFormat(format) ?? forPasting,
  );
  return { result: value, ...rest };
}

export const EVALUATION_REQUESTS: Requests = {
  evaluate,

  setExpression(
    adapter,
    { expression, value, frameId, format }: DebugProtocol.SetExpressionArguments,
  ) {
    const view = adapter.view(frameId);
    const row = rowOf(view, expression);
    assign(adapter, view, row, value);
    return describeRow(adapter, view, row, row.format ?? askedFormat(format));
  },

  completions(adapter, { text, column, frameId }: DebugProtocol.CompletionsArguments) {
    const cursor = Math.min(adapter.dialect.readColumn(column), text.length);
    const { start, items } = complete(adapter.view(frameId), text, cursor);
    return { targets: items.map((item) => ({ ...item, length: cursor - start })) };
  },

  'sandblaster/setValueFormat'(adapter, { format, expression }: SetValueFormat['args']) {
    if (!isValueFormat(format)) throw new Error(`there is no format ${quoted(String(format))}`);
    const place = expression ? rowOf(adapter.view(), expression).subject.place : undefined;
    if (expression && !place)
      throw new Error(`${quoted(expression)} is no register, lane or memory`);
    adapter.formats.choose(format, place);
    adapter.invalidate();
  },

  'sandblaster/inlineValues'(adapter, { frameId }: InlineValues['args']): InlineValues['body'] {
    const { dialect, formats, runtime } = adapter;
    const view = adapter.view(frameId);
    const values = inlineValues(view, (register) => formats.of(wholeRegister(register)));
    return {
      path: dialect.writeSource(runtime.code.spanOf(view.site).file).path ?? '',
      values: values.map(({ line, text }) => ({ line: dialect.writeLine(line), text })),
    };
  },
};
