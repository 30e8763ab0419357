import type { Context } from './context';
import { FatalError } from './diagnostics';
import { LIMITS } from './limits';
import type { Frame } from './scope';

function countIncludes(innermost: Frame): number {
  let count = 0;
  for (let frame: Frame | undefined = innermost; frame; frame = frame.parent) {
    if (frame.kind === 'include') count++;
  }
  return count;
}

/** Runs `work` inside a new expansion or include. */
export function withinFrame(
  context: Context,
  { kind, name, span, args, round, counter }: Omit<Frame, 'parent' | 'depth'>,
  work: () => void,
): void {
  const parent = context.scope.frame;
  const depth = (parent?.depth ?? 0) + 1;
  const frame: Frame = { kind, name, span, parent, depth, args, round, counter, locals: undefined };
  if (kind === 'include' && countIncludes(frame) > LIMITS.includeDepth) {
    throw new FatalError(
      'limit-exceeded',
      `includes nest at most ${LIMITS.includeDepth} deep`,
      span,
    );
  }
  if (depth > LIMITS.expansionDepth) {
    const advice = kind === 'macro' ? `; does '${name}' call itself without end?` : '';
    throw new FatalError(
      'limit-exceeded',
      `macros and blocks nest at most ${LIMITS.expansionDepth} deep${advice}`,
      span,
    );
  }
  context.setFrame(frame);
  work();
  context.setFrame(parent);
}

/** Runs `work` in `.text` with local labels of its own, as an include and a test start. */
export function withinUnit(context: Context, ownerName: string, work: () => void): void {
  const { section, scope } = context;
  context.section = 'text';
  context.changeScope({ owner: context.newOwner(ownerName) });
  work();
  context.section = section;
  context.changeScope({ owner: scope.owner });
}

export function isIncluded({ scope }: Context): boolean {
  return scope.frame !== undefined && countIncludes(scope.frame) > 0;
}
