// Once the whole source is read: place the tests, fill in every operand, and make the program.
import { DEFAULT_MEMORY_SIZE } from '../isa/cpu';
import type { Context } from './context';
import { SourceError } from './diagnostics';
import { markerAt } from './instruction';
import { END_MARK, type Program, type Test } from './program';
import type { Span } from './source';

/** Gives each test, and each label in one, its place after the program's own code. */
function placeTests(context: Context): Test[] {
  context.codeLength = context.mainCode.instructions.length + 1;
  return [...context.tests].map(([name, { instructions, labels, span, endSpan }]) => {
    const entry = context.codeLength;
    for (const [label, offset] of labels) label.value = BigInt(entry + offset);
    context.codeLength += instructions.length;
    return { name, span, endSpan, entry, end: context.codeLength - 1 };
  });
}

function memorySizeOf(context: Context): number {
  return context.memory?.value ?? DEFAULT_MEMORY_SIZE;
}

export function resolveOperands(context: Context): Test[] {
  const tests = placeTests(context);
  context.line = undefined;
  context.later(() => context.data.checkFits(memorySizeOf(context)));
  context.later(() => {
    const { entry } = context.symbols;
    if (entry?.kind !== 'data-label') return;
    throw new SourceError(
      'wrong-section',
      "a run starts at 'main': put '.text' above it",
      entry.token,
    );
  });
  context.runDeferred();
  return tests;
}

/** `top` is the start of the file, the place of a program with no code. */
export function makeProgram(context: Context, tests: Test[], top: Span): Program {
  const own = context.mainCode.instructions;
  const last = own.at(-1);
  const { entry } = context.symbols;
  const testCode = tests.flatMap(({ name }) => context.tests.get(name)?.instructions ?? []);
  return {
    instructions: [
      ...own,
      markerAt(END_MARK, last?.span ?? top, last?.scope ?? context.scope),
      ...testCode,
    ],
    entry: entry?.kind === 'code-label' ? Number(entry.value ?? 0) : 0,
    end: own.length,
    data: context.data.bytes(),
    tests,
    memorySize: memorySizeOf(context),
    productLayout: context.resolver.layout,
    messages: context.messages,
  };
}
