import {
  DocumentHighlightKind,
  type DocumentHighlight,
  type Position,
} from 'vscode-languageserver';
import { spanKey, type Span } from '../core/assembler/source';
import { isRegisterOperand } from '../core/isa/operands';
import { findRegister, type Register } from '../core/isa/registers';
import type { FileContext } from './context';
import { bindings, nameAt } from './names';
import { occurrencesInProgram } from './occurrences';
import { toRange, tokenAt } from './positions';

/** The operands that some instruction writes its result to. */
function destinations({ assembly, file }: FileContext): Set<string> {
  const keys = new Set<string>();
  for (const { form, operandSpans } of assembly.program.instructions) {
    form.operands.forEach((operand, index) => {
      const span = operandSpans[index];
      if (isRegisterOperand(operand) && operand.access !== 'read' && span.file === file.path) {
        keys.add(spanKey(span));
      }
    });
  }
  return keys;
}

/** However it is spelt, and under each of its names. */
function usesOfRegister({ file, assembly }: FileContext, register: Register): Span[] {
  const spelt = file.statements.flatMap(({ body }) =>
    body.filter(({ text }) => findRegister(text) === register),
  );
  const named = bindings(assembly, (token) => token.file === file.path)
    .filter(({ symbol }) => symbol.register === register)
    .map(({ token }) => token);
  return [...new Map([...spelt, ...named].map((span) => [spanKey(span), span])).values()];
}

export function highlights(context: FileContext, position: Position): DocumentHighlight[] {
  const { file, assembly } = context;
  const name = nameAt(file, position);
  const register = findRegister(tokenAt(file, position)?.text ?? '');
  const occurrences = name
    ? occurrencesInProgram(assembly, name.token)
    : (register ? usesOfRegister(context, register) : []).map((token) => ({
        token,
        defines: false,
      }));
  if (occurrences.length === 0) return [];
  const written = destinations(context);
  return occurrences
    .filter(({ token }) => token.file === file.path)
    .map(({ token, defines }) => ({
      range: toRange(token),
      kind:
        defines || written.has(spanKey(token))
          ? DocumentHighlightKind.Write
          : DocumentHighlightKind.Read,
    }));
}
