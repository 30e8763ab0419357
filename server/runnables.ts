import type { FileContext } from './context';
import { toRange } from './positions';
import type { Runnables } from './protocol';

/** What running or testing this very file would run, whoever includes it. */
export function runnables({ file, workspace }: FileContext): Runnables {
  const { program, symbols } = workspace.compile(file.path).assembly;
  const main = symbols.entry?.token;
  return {
    main: main?.file === file.path ? toRange(main) : undefined,
    tests: program.tests
      .filter(({ span }) => span.file === file.path)
      .map(({ name, span, endSpan }) => ({ name, range: toRange(span, endSpan) })),
  };
}
