import type { Assembly } from '../core/assembler/assemble';
import type { Span } from '../core/assembler/source';
import { toRange } from './positions';
import type { Runnables } from './protocol';

/** Without a `main`, code that no label names is a program; code under a label is a library. */
function entrySpan({ symbols, program }: Assembly): Span | undefined {
  if (symbols.entry) return symbols.entry.token;
  const isNamed = symbols.all.some(({ kind, value }) => kind === 'code-label' && value === 0n);
  if (isNamed || program.end === 0) return undefined;
  const { span, scope } = program.instructions[0];
  let outermost = scope.frame;
  while (outermost?.parent) outermost = outermost.parent;
  return outermost?.kind === 'include' ? undefined : (outermost?.span ?? span);
}

/** What running or testing the program's own file would run. */
export function runnables(assembly: Assembly): Runnables {
  const main = entrySpan(assembly);
  return {
    main: main?.file === assembly.path ? toRange(main) : undefined,
    tests: assembly.program.tests
      .filter(({ span }) => span.file === assembly.path)
      .map(({ name, span, endSpan }) => ({ name, range: toRange(span, endSpan) })),
  };
}
