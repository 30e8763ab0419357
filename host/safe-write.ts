// Writing without losing what is there.
import fs from 'node:fs';
import path from 'node:path';
import { FileError } from './file-error';
import { STANDARD_STREAM } from './input';
import { pathKey, realPath } from './paths';

/** Equal for all names of one plain file, hard links too. Writing to anything else loses nothing. */
function identityOf(file: string, standardDescriptor: number): string | undefined {
  try {
    const stats =
      file === STANDARD_STREAM
        ? fs.fstatSync(standardDescriptor, { bigint: true })
        : fs.statSync(file, { bigint: true });
    if (!stats.isFile()) return undefined;
    return stats.ino === 0n ? pathKey(file) : `${stats.dev}:${stats.ino}`;
  } catch {
    return pathKey(file);
  }
}

/** Finds a missing or protected folder before the work is done. */
function checkFolder(target: string): void {
  try {
    if (!fs.existsSync(target)) fs.accessSync(path.dirname(target), fs.constants.W_OK);
  } catch (error) {
    throw new FileError('write', target, error);
  }
}

/**
 * @param kept Files by what they are to the user, as in `{ 'the input': [path] }`.
 * @throws FileError if `target` is one of them, or could not be made.
 */
export function refuseOverwrite(
  target: string,
  kept: Readonly<Record<string, readonly (string | undefined)[]>>,
): void {
  if (target !== STANDARD_STREAM) checkFolder(target);
  const identity = identityOf(target, 1);
  if (identity === undefined) return;
  for (const [role, files] of Object.entries(kept)) {
    if (files.some((file) => file !== undefined && identityOf(file, 0) === identity)) {
      const name = target === STANDARD_STREAM ? 'the standard output' : target;
      throw new FileError('write', name, `it is ${role}, which would be lost`);
    }
  }
}

function replaceThroughCopy(file: string, content: Uint8Array | string, old?: fs.Stats): void {
  // A rename would get round the protection of a read-only file.
  if (old) fs.accessSync(file, fs.constants.W_OK);
  const copy = path.join(path.dirname(file), `.sbs-${process.pid}-${Date.now()}.tmp`);
  const descriptor = fs.openSync(copy, 'wx', old?.mode);
  try {
    try {
      fs.writeFileSync(descriptor, content);
      if (old && process.getuid?.() === 0) fs.fchownSync(descriptor, old.uid, old.gid);
      if (old) fs.fchmodSync(descriptor, old.mode);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(copy, file);
  } finally {
    fs.rmSync(copy, { force: true });
  }
}

/** Writes a whole file or nothing, keeping its mode and any symbolic link to it. @throws FileError */
export function writeAtomically(file: string, content: Uint8Array | string): void {
  try {
    const old = fs.statSync(file, { throwIfNoEntry: false });
    if (old && !old.isFile()) fs.writeFileSync(file, content);
    else replaceThroughCopy(realPath(file), content, old);
  } catch (error) {
    throw new FileError('write', file, error);
  }
}
