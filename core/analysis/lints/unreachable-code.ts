import { END_MARK, type Instruction } from '../../assembler/program';
import { spanKey, type Span } from '../../assembler/source';
import { isLocalName } from '../../assembler/symbols';
import { reachableFrom, type Block } from '../graph';
import type { Details, Report, Subject } from './lint';

/** Where runs start, and the routines of a library, which other programs may call. */
function rootsOf({ flow, code }: Subject): Block[] {
  const { symbols, path } = code.assembly;
  const offered = symbols.all.filter(
    ({ kind, token }) =>
      kind === 'code-label' && !isLocalName(token.text) && (flow.isLibrary || token.file !== path),
  );
  const blocks = offered.map(({ value }) => flow.graph.blockAt[Number(value)]);
  return [...flow.entries, ...blocks];
}

/** The line that stands for an instruction where it is used: that of its outermost macro call. */
function siteOf({ span, scope }: Instruction): Span {
  let site = span;
  for (let { frame } = scope; frame && frame.kind !== 'include'; frame = frame.parent) {
    if (frame.kind === 'macro') site = frame.span;
  }
  return site;
}

interface Stretch {
  readonly span: Span;
  through: Span;
  last: number;
}

/** A line that is expanded several times is unreachable only if every expansion is. */
function unreachableStretches({ code, flow }: Subject, reached: ReadonlySet<Block>): Stretch[] {
  const { instructions } = code;
  const isReached = (pc: number): boolean => reached.has(flow.graph.blockAt[pc]);
  const usedLines = new Set<string>();
  instructions.forEach((instruction, pc) => {
    if (!instruction.scope.frame || instruction.definition === END_MARK || !isReached(pc)) return;
    usedLines.add(spanKey(instruction.span)).add(spanKey(siteOf(instruction)));
  });
  const stretches: Stretch[] = [];
  instructions.forEach((instruction, pc) => {
    if (isReached(pc) || instruction.definition === END_MARK) return;
    const span = [siteOf(instruction), instruction.span].find(
      (line) => !usedLines.has(spanKey(line)),
    );
    if (!span) return;
    const open = stretches.at(-1);
    const continues =
      open?.last === pc - 1 &&
      open.span.file === span.file &&
      open.span.line <= span.line &&
      instructions[pc - 1].scope.owner === instruction.scope.owner;
    if (!continues) return void stretches.push({ span, through: span, last: pc });
    open.last = pc;
    if (span.line > open.through.line) open.through = span;
  });
  return stretches;
}

export function* unreachableCode(subject: Subject): Iterable<Report> {
  const { code, flow } = subject;
  // A line with an error may be the very jump that leads there.
  if (!code.assembly.ok) return;
  const reached = reachableFrom(rootsOf(subject));
  const isMissed = (block: Block): boolean =>
    !reached.has(block) && code.instructions[block.start].definition !== END_MARK;
  if (!flow.graph.blocks.some(isMissed)) return;
  for (const { span, through } of unreachableStretches(subject, reached)) {
    const details = (): Details => ({ message: 'no path leads to this code' });
    yield { code: 'unreachable-code', span, through, details };
  }
}
