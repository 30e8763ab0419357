import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** Runs a program to its end and returns its stdout. A failure throws, with all that it printed. */
export function run(program, args, options = {}) {
  const result = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 28, ...options });
  if (result.status === 0) return result.stdout;
  const printed = result.error?.message ?? `${result.stdout ?? ''}${result.stderr ?? ''}`;
  throw new Error(`${[program, ...args].join(' ')} failed\n${printed}`.trim());
}

/** Runs npm. Under `npm run` that is the very same npm, which also spares Windows a shell. */
export function npm(args, { node = process.execPath, ...options } = {}) {
  const script = process.env.npm_execpath;
  const quiet = ['--no-audit', '--no-fund', '--loglevel=error'];
  return script?.endsWith('npm-cli.js')
    ? run(node, [script, ...quiet, ...args], options)
    : run('npm', [...quiet, ...args], options);
}

/** The path of the first of `names` that is on the PATH. */
export function findOnPath(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  return names
    .flatMap((name) => folders.map((folder) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));
}
