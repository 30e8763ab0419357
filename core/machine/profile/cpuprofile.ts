// The call tree in V8's .cpuprofile format. It knows only time, so a microsecond is an instruction.
import type { CallPath, Routine } from './calls';

export interface SourceUrl {
  readonly url: string;
  /** Counted from 0. */
  readonly line: number;
}

interface ProfileNode {
  readonly id: number;
  readonly callFrame: {
    readonly functionName: string;
    readonly scriptId: string;
    readonly url: string;
    readonly lineNumber: number;
    readonly columnNumber: number;
  };
  readonly hitCount: number;
  readonly children: number[];
}

/** Depth first, so that a flame chart draws each path as one bar. */
function listNodes(root: CallPath, locate: (routine: Routine) => SourceUrl): ProfileNode[] {
  const nodes: ProfileNode[] = [];
  const pending: { path: CallPath; routine?: Routine; parent?: ProfileNode }[] = [{ path: root }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { path, routine, parent } = next;
    const { url, line } = routine ? locate(routine) : { url: '', line: -1 };
    const functionName = routine?.name ?? '(root)';
    const node: ProfileNode = {
      id: nodes.length + 1,
      callFrame: { functionName, scriptId: '0', url, lineNumber: line, columnNumber: 0 },
      hitCount: path.own,
      children: [],
    };
    nodes.push(node);
    parent?.children.push(node.id);
    for (const [routine, child] of [...path.children].reverse()) {
      pending.push({ path: child, routine, parent: node });
    }
  }
  return nodes;
}

export function formatCpuProfile(root: CallPath, locate: (routine: Routine) => SourceUrl): string {
  const nodes = listNodes(root, locate);
  const sampled = nodes.filter(({ hitCount }) => hitCount > 0);
  // With a sample at each end of a stretch, it does not matter which of the two a viewer charges.
  return JSON.stringify({
    nodes,
    startTime: 0,
    endTime: sampled.reduce((total, { hitCount }) => total + hitCount, 0),
    samples: sampled.flatMap(({ id }) => [id, id]),
    timeDeltas: sampled.flatMap(({ hitCount }) => [0, hitCount]),
  });
}
