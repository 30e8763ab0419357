import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { run } from './commands.mjs';
import { ROOT } from './folders.mjs';

const VSCE = path.join(ROOT, 'node_modules/@vscode/vsce/vsce');
/** The library has no use in VS Code, and the code cache fits only the Node that made it. */
const NPM_ONLY = ['dist/library.js', 'dist/types', 'dist/commands.cache'];

const read = (file, encoding = 'utf8') => fs.readFileSync(path.join(ROOT, file), encoding);

/** Builds the extension and packs it into `file`. */
export function packageExtension(file = path.join(ROOT, 'sandblaster-gf.vsix')) {
  run(process.execPath, ['scripts/build.mjs'], { cwd: ROOT });
  // Everything is bundled, and there is no public repository for the README's links to point at.
  const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
  const stage = fs.mkdtempSync(path.join(os.tmpdir(), 'sbs-stage-'));
  try {
    copyExtension(stage);
    run(process.execPath, [VSCE, 'package', ...flags, '--out', file], { cwd: stage });
  } finally {
    fs.rmSync(stage, { recursive: true });
  }
  return file;
}

function copyExtension(stage) {
  const shipped = JSON.parse(read('package.json')).files.map((glob) => glob.replace(/\/\*.*/, ''));
  for (const name of ['package.json', ...shipped]) {
    fs.cpSync(path.join(ROOT, name), path.join(stage, name), { recursive: true });
  }
  for (const name of NPM_ONLY) fs.rmSync(path.join(stage, name), { recursive: true, force: true });
  fs.writeFileSync(path.join(stage, 'README.md'), extensionPage());
}

/** VS Code's page for an extension resolves no relative path: so pictures go inline, and links go. */
function extensionPage() {
  const relativeLink = /(!?)\[([^\]]*)\]\((?!\w+:|#)([^)]+)\)/g;
  return read('README.md').replace(relativeLink, (_link, isPicture, text, target) =>
    isPicture ? `![${text}](data:image/png;base64,${read(target, 'base64')})` : text,
  );
}
