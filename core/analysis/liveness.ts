// Which registers may still be read. It decides whether a rewrite is safe.
import { BAD_LINE } from '../assembler/program';
import { includes, type RegisterSet } from './register-sets';
import type { Flow } from './flow';
import type { Block } from './graph';

const ALL: RegisterSet = -1;

export class Liveness {
  private readonly liveIn = new Map<Block, RegisterSet>();
  /** Any other call, as a recursive one, is taken to leave every register alone. */
  private readonly returnSites: ReadonlySet<Block>;

  constructor(private readonly flow: Flow) {
    const { blocks } = flow.graph;
    this.returnSites = new Set(blocks.flatMap((block) => [...flow.returnSitesOf(block)]));
    const predecessors = new Map<Block, Block[]>(blocks.map((block) => [block, []]));
    for (const block of blocks) {
      for (const successor of this.successorsOf(block)) predecessors.get(successor)?.push(block);
    }
    // A set is walked in the order of insertion, also past what is added on the way.
    const waiting = new Set(blocks.toReversed());
    for (const block of waiting) {
      waiting.delete(block);
      const live = this.liveFrom(block, block.start);
      if (live === (this.liveIn.get(block) ?? 0)) continue;
      this.liveIn.set(block, live);
      predecessors.get(block)?.forEach((predecessor) => waiting.add(predecessor));
    }
  }

  /** Whether the value that a register holds before an instruction is of no use after it. */
  endsAt(pc: number, id: number): boolean {
    const live = this.liveFrom(this.flow.graph.blockAt[pc], pc + 1);
    return includes(this.flow.code.writes[pc], id) || !includes(live, id);
  }

  private successorsOf(block: Block): Block[] {
    if (block.flow === 'return') return [...this.flow.returnSitesOf(block)];
    const next = block.next && this.returnSites.has(block.next) ? undefined : block.next;
    return [block.target, block.flow === 'call' ? next : block.next].filter(
      (successor) => successor !== undefined,
    );
  }

  private liveFrom(block: Block, from: number): RegisterSet {
    const { instructions, reads, writes } = this.flow.code;
    let live = 0;
    for (const successor of this.successorsOf(block)) live |= this.liveIn.get(successor) ?? 0;
    for (let pc = block.last; pc >= from; pc--) {
      live = instructions[pc].definition === BAD_LINE ? ALL : (live & ~writes[pc]) | reads[pc];
    }
    return live;
  }
}
