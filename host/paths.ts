import fs from 'node:fs';
import path from 'node:path';

/** The path with its symbolic links followed, as far as it exists. */
export function realPath(file: string): string {
  const absolute = path.resolve(file);
  try {
    return fs.realpathSync.native(absolute);
  } catch {
    const parent = path.dirname(absolute);
    return parent === absolute ? absolute : path.join(realPath(parent), path.basename(absolute));
  }
}

/** A key that is equal for all spellings of one path: links, `..`, backslashes, `c:` and `C:`. */
export function pathKey(file: string): string {
  const spelt = fs.existsSync(file) ? file : file.replaceAll('\\', '/');
  const real = realPath(spelt.replace(/^[A-Z]:/, (drive) => drive.toLowerCase()));
  return process.platform === 'win32' ? real.toLowerCase() : real;
}

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(pathKey(folder), pathKey(file));
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

/** Relative to `folder` where the file is below it, else as it is. */
export function showPath(file: string, folder: string = process.cwd()): string {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] === '..' ? file : relative;
}
