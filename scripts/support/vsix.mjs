import path from 'node:path';
import { run } from './commands.mjs';
import { ROOT } from './folders.mjs';

/** Builds the extension and packs it into `file`. */
export function packageExtension(file = path.join(ROOT, 'sandblaster-gf.vsix')) {
  const node = (...args) => run(process.execPath, args, { cwd: ROOT });
  node('scripts/build.mjs');
  // Everything is bundled, and there is no public repository for the README's links to point at.
  const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
  node(
    'node_modules/@vscode/vsce/vsce',
    'package',
    ...flags,
    '--allow-unused-files-pattern',
    '--out',
    file,
  );
  return file;
}
