// A noisy channel for block codes.
import { SeededRandom } from './random';

/** Reliabilities under this are kept for the bytes that the receiver doubts. */
const TRUSTED = 64;

export interface ChannelOptions {
  /** The bytes in a block, which is one codeword. */
  readonly block: number;
  /** The blocks in a frame. A frame is stored column by column, and each row is a block. */
  readonly rows: number;
  /** The bytes to damage in each block. */
  readonly damaged: number;
  /** The low bits of a byte that hold its symbol. Damage stays within them. */
  readonly bits: number;
  /** What follows each frame, a byte for a byte, and how many damaged bytes of a block it marks. */
  readonly marks?: { readonly kind: 'erasures' | 'reliabilities'; readonly count: number };
  readonly seed: number;
}

export class NoisyChannel {
  blockCount = 0;
  damagedCount = 0;
  private readonly random: SeededRandom;
  /** A permutation of a block's positions, whose first few are shuffled anew for each block. */
  private positions: number[] = [];

  constructor(private readonly options: ChannelOptions) {
    this.random = new SeededRandom(options.seed);
  }

  /** The frame as received, then its marks. In a short frame the blocks are short. */
  transmit(frame: Uint8Array): Uint8Array {
    const { rows, bits, marks } = this.options;
    const received = new Uint8Array(frame.length * (marks ? 2 : 1));
    received.set(frame);
    if (marks?.kind === 'reliabilities') {
      for (let index = frame.length; index < received.length; index++) {
        received[index] = TRUSTED + this.random.below(256 - TRUSTED);
      }
    }
    for (let row = 0; row < Math.min(rows, frame.length); row++) {
      const columns = this.choosePositions(Math.ceil((frame.length - row) / rows));
      columns.forEach((column, rank) => {
        const index = column * rows + row;
        received[index] ^= 1 + this.random.below((1 << bits) - 1);
        if (!marks || rank >= marks.count) return;
        received[frame.length + index] = marks.kind === 'erasures' ? 1 : this.random.below(TRUSTED);
      });
      this.blockCount++;
      this.damagedCount += columns.length;
    }
    return received;
  }

  private choosePositions(length: number): number[] {
    if (this.positions.length !== length) this.positions = [...Array(length).keys()];
    const { positions } = this;
    const count = Math.min(this.options.damaged, length);
    for (let rank = 0; rank < count; rank++) {
      const other = rank + this.random.below(length - rank);
      [positions[rank], positions[other]] = [positions[other], positions[rank]];
    }
    return positions.slice(0, count);
  }
}
