// Copies of memory in pages, so that checkpoints share all that did not change between them.

export const PAGE_BYTES = 1 << 14;
/** What the JavaScript objects around a page's bytes take, generously. */
const PAGE_OVERHEAD = 256;

export type SameBytes = (a: Uint8Array, b: Uint8Array) => boolean;

export interface Page {
  readonly bytes: Uint8Array;
  holders: number;
}

/** Keeps count of the pages that anything holds. */
export class PagePool {
  bytes = 0;
  private readonly live: Uint8Array[] = [];
  private readonly zeros: Page[];
  /** Released buffers are used again, so the process does not wait for the collector to shrink. */
  private readonly spare: Uint8Array[] = [];

  constructor(
    memory: Uint8Array,
    private readonly same: SameBytes,
  ) {
    for (let at = 0; at < memory.length; at += PAGE_BYTES) {
      this.live.push(memory.subarray(at, at + PAGE_BYTES));
    }
    const zero = { bytes: new Uint8Array(PAGE_BYTES), holders: Infinity };
    this.zeros = this.live.map(({ length }) =>
      length === PAGE_BYTES ? zero : { ...zero, bytes: zero.bytes.subarray(0, length) },
    );
  }

  /**
   * Memory as it is now, held once, sharing what it can with `base`.
   * @param makeRoom Hears how many bytes are about to be added, and may release pages.
   */
  capture(base: readonly Page[] = this.zeros, makeRoom: (bytes: number) => void): Page[] {
    const shared = base.map((page, index) =>
      this.same(page.bytes, this.live[index]) ? page : undefined,
    );
    const kept = shared.filter((page) => page !== undefined);
    this.hold(kept);
    makeRoom((shared.length - kept.length) * (PAGE_BYTES + PAGE_OVERHEAD));
    return shared.map((page, index) => page ?? this.copy(this.live[index]));
  }

  /** @param current What memory holds now, if that is known, which spares looking at it. */
  restore(pages: readonly Page[], current?: readonly Page[]): void {
    pages.forEach((page, index) => {
      const unchanged = current ? current[index] === page : this.same(page.bytes, this.live[index]);
      if (!unchanged) this.live[index].set(page.bytes);
    });
  }

  hold(pages: readonly Page[]): void {
    for (const page of pages) page.holders++;
  }

  release(pages: readonly Page[]): void {
    for (const page of pages) {
      if (--page.holders > 0) continue;
      this.bytes -= PAGE_BYTES + PAGE_OVERHEAD;
      if (page.bytes.length === PAGE_BYTES) this.spare.push(page.bytes);
    }
  }

  private copy(source: Uint8Array): Page {
    const reused = source.length === PAGE_BYTES ? this.spare.pop() : undefined;
    const bytes = reused ?? new Uint8Array(source.length);
    bytes.set(source);
    this.bytes += PAGE_BYTES + PAGE_OVERHEAD;
    return { bytes, holders: 1 };
  }
}
