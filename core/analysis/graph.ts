// A program's basic blocks, and the order in which to visit them.
import { targetOf, type Program } from '../assembler/program';
import type { Flow } from '../isa/definition';

export interface Block {
  readonly start: number;
  /** The index of its last instruction, the only one that may leave it. */
  readonly last: number;
  readonly flow: Flow;
  /** Where a branch, jump or call goes. */
  target: Block | undefined;
  /** The block below, if control can get there: for a call, by returning. */
  next: Block | undefined;
  /** Every edge goes to a higher rank, except those that close a loop. */
  rank: number;
  /** For the head of a loop: the highest rank that jumps back to it. Else -1. */
  loopEnd: number;
  isCalled: boolean;
  /** How many branches and jumps lead here, with the line above. */
  predecessors: number;
}

export interface Graph {
  /** In the order of their addresses. */
  readonly blocks: readonly Block[];
  /** The block of each instruction. */
  readonly blockAt: readonly Block[];
}

/** Facts are kept for the start of each block, so this bounds the work of one look-up. */
const LONGEST_BLOCK = 48;

function findLeaders({ instructions, entry }: Program): Uint8Array {
  const leaders = new Uint8Array(instructions.length + 1);
  leaders[entry] = leaders[instructions.length] = 1;
  instructions.forEach((instruction, pc) => {
    if ((instruction.form.flow ?? 'next') === 'next') return;
    leaders[pc + 1] = leaders[targetOf(instruction) ?? 0] = 1;
  });
  return leaders;
}

/** Where control goes within one routine, the higher address first. */
function successorsOf({ flow, target, next }: Block): Block[] {
  if (!target || flow === 'call') return next ? [next] : [];
  if (!next) return [target];
  return target.start > next.start ? [target, next] : [next, target];
}

/**
 * Reverse postorder. The search takes the higher address first, which is nearly always a loop's exit,
 * so that a loop ranks wholly before what follows it.
 */
function rankBlocks(blocks: readonly Block[], roots: readonly Block[]): void {
  const OPEN = -2;
  let rank = blocks.length;
  for (const root of roots) {
    const path = root.rank === -1 ? [root] : [];
    for (let block = path.at(-1); block; block = path.at(-1)) {
      block.rank = OPEN;
      const unseen = successorsOf(block).find((successor) => successor.rank === -1);
      if (unseen) path.push(unseen);
      else {
        block.rank = --rank;
        path.pop();
      }
    }
  }
  for (const block of blocks) {
    for (const successor of successorsOf(block)) {
      successor.predecessors++;
      if (successor.rank <= block.rank) successor.loopEnd = Math.max(successor.loopEnd, block.rank);
    }
  }
}

export function buildGraph(program: Program): Graph {
  const { instructions } = program;
  const leaders = findLeaders(program);
  const blocks: Block[] = [];
  const blockAt: Block[] = [];
  for (let last = 0, start = 0; last < instructions.length; last++) {
    if (!leaders[last + 1] && last + 1 - start < LONGEST_BLOCK) continue;
    const block: Block = {
      start,
      last,
      flow: instructions[last].form.flow ?? 'next',
      target: undefined,
      next: undefined,
      rank: -1,
      loopEnd: -1,
      isCalled: false,
      predecessors: 0,
    };
    blocks.push(block);
    for (; start <= last; start++) blockAt.push(block);
  }
  for (const block of blocks) {
    const { flow, last } = block;
    const target = targetOf(instructions[last]);
    if (target !== undefined) block.target = blockAt[target];
    if (flow === 'next' || flow === 'branch' || flow === 'call') block.next = blockAt[last + 1];
    if (flow === 'call' && block.target) block.target.isCalled = true;
  }
  const routines = blocks.filter((block) => block.isCalled);
  rankBlocks(blocks, [blockAt[program.entry], ...routines, ...blocks]);
  return { blocks, blockAt };
}

/** The blocks that some path from `roots` leads to, whatever the registers hold. */
export function reachableFrom(roots: readonly Block[], intoCalls = true): Set<Block> {
  const reached = new Set(roots);
  for (const { flow, target, next } of reached) {
    if (target && (intoCalls || flow !== 'call')) reached.add(target);
    if (next) reached.add(next);
  }
  return reached;
}
