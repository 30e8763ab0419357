import fs from 'node:fs';
import { writeAll } from './descriptors';
import { errorCode, FileError } from './file-error';
import { STANDARD_STREAM } from './input';

const BUFFER_BYTES = 1 << 18;

/** The reader has gone, as after `| head`. That is no error: there is only no more to do. */
export class ClosedPipe extends Error {}

/** A file or a standard stream, written through a buffer of fixed size. Failures are `FileError`s. */
export class Output {
  private readonly buffer = new Uint8Array(BUFFER_BYTES);
  private filled = 0;
  /** Where the next bytes go, once that is not simply after the last ones. */
  private position: number | null = null;

  private constructor(
    readonly descriptor: number,
    private readonly name: string,
  ) {}

  /** Empties the file, so call `refuseOverwrite` first. */
  static open(path: string): Output {
    if (path === STANDARD_STREAM) return new Output(1, 'the standard output');
    try {
      return new Output(fs.openSync(path, 'w'), path);
    } catch (error) {
      throw new FileError('write', path, error);
    }
  }

  static standardError(): Output {
    return new Output(2, 'the standard error');
  }

  write(bytes: Uint8Array): void {
    if (this.filled + bytes.length > BUFFER_BYTES) this.flush();
    if (bytes.length > BUFFER_BYTES) return this.send(bytes);
    this.buffer.set(bytes, this.filled);
    this.filled += bytes.length;
  }

  flush(): void {
    const pending = this.buffer.subarray(0, this.filled);
    this.filled = 0;
    this.send(pending);
  }

  /** Drops what came after the first `length` bytes, and goes on from there. Only a file can. */
  truncate(length: number): void {
    this.flush();
    try {
      if (!fs.fstatSync(this.descriptor).isFile()) return;
      fs.ftruncateSync(this.descriptor, length);
      this.position = length;
    } catch (error) {
      throw new FileError('write', this.name, error);
    }
  }

  close(): void {
    try {
      this.flush();
    } finally {
      if (this.descriptor > 2) fs.closeSync(this.descriptor);
    }
  }

  private send(bytes: Uint8Array): void {
    try {
      writeAll(this.descriptor, bytes, this.position);
      if (this.position !== null) this.position += bytes.length;
    } catch (error) {
      throw errorCode(error) === 'EPIPE'
        ? new ClosedPipe()
        : new FileError('write', this.name, error);
    }
  }
}
