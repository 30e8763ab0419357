import fs from 'node:fs';
import { readSome } from './descriptors';
import { FileError } from './file-error';

export const STANDARD_STREAM = '-';
const BUFFER_BYTES = 1 << 18;

/** A file or the standard input, read through a buffer of fixed size. Failures are `FileError`s. */
export class Input {
  /** Known for a plain file alone. */
  readonly size?: number;
  /** Called before a read that may block, so that a partner at the pipe can be answered first. */
  beforeWaiting?: () => void;
  private readonly descriptor: number;
  private readonly seekable: boolean;
  private readonly buffer = new Uint8Array(BUFFER_BYTES);
  /** The buffer holds the input from `start` up to `end`. */
  private start = 0;
  private end = 0;
  private ended = false;

  constructor(readonly path: string) {
    try {
      this.descriptor = path === STANDARD_STREAM ? 0 : fs.openSync(path, 'r');
      const stats = fs.fstatSync(this.descriptor);
      if (stats.isDirectory()) {
        this.close();
        throw new Error('it is a folder');
      }
      this.size = stats.isFile() ? stats.size : undefined;
      this.seekable = stats.isFile() && path !== STANDARD_STREAM;
    } catch (error) {
      throw this.failure(error);
    }
  }

  /** Short only at the end. A named plain file reads at any position; all else only in order. */
  read(target: Uint8Array, position: number): number {
    let count = 0;
    while (count < target.length) {
      const at = position + count;
      if ((at < this.start || at >= this.end) && !this.fill(at)) break;
      const length = Math.min(target.length - count, this.end - at);
      target.set(this.buffer.subarray(at - this.start, at - this.start + length), count);
      count += length;
    }
    return count;
  }

  /** What the buffer holds from `position` on, until the next read. */
  peek(position: number): Uint8Array | undefined {
    if (position < this.start || position >= this.end) return undefined;
    return this.buffer.subarray(position - this.start, this.end - this.start);
  }

  close(): void {
    if (this.path !== STANDARD_STREAM) fs.closeSync(this.descriptor);
  }

  private fill(position: number): boolean {
    if (!this.seekable && position !== this.end)
      throw this.failure('only a file can be read again');
    if (this.ended) return false;
    if (this.size === undefined) this.beforeWaiting?.();
    try {
      const count = readSome(this.descriptor, this.buffer, this.seekable ? position : null);
      this.start = position;
      this.end = position + count;
      this.ended = count === 0 && !this.seekable;
      return count > 0;
    } catch (error) {
      throw this.failure(error);
    }
  }

  private failure(cause: unknown): FileError {
    return new FileError(
      'read',
      this.path === STANDARD_STREAM ? 'the standard input' : this.path,
      cause,
    );
  }
}
