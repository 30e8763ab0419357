// Blocking reads and writes, also on a pipe or terminal that was left in non-blocking mode.
import fs from 'node:fs';
import { errorCode } from './file-error';

const RETRY_MILLISECONDS = 2;

function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if (errorCode(error) === 'EOF') return 0;
      if (errorCode(error) !== 'EAGAIN' && errorCode(error) !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}

/** What is there, up to the size of `target`; 0 at the end. A `null` position means "next". */
export function readSome(descriptor: number, target: Uint8Array, position: number | null): number {
  return whenReady(() => fs.readSync(descriptor, target, 0, target.length, position));
}

export function writeAll(descriptor: number, bytes: Uint8Array, position: number | null): void {
  for (let done = 0; done < bytes.length;) {
    done += whenReady(() =>
      fs.writeSync(descriptor, bytes, done, undefined, position === null ? null : position + done),
    );
  }
}
