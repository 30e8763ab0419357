// Lets `npm start` and the tests work on a fresh clone: installs the locked packages if one is amiss.
import fs from 'node:fs';
import path from 'node:path';
import { npm } from './support/commands.mjs';
import { ROOT } from './support/folders.mjs';

function readJson(file) {
  const full = path.join(ROOT, file);
  return fs.existsSync(full) ? JSON.parse(fs.readFileSync(full, 'utf8')) : undefined;
}

const locked = readJson('package-lock.json').packages;
const isInstalled = (name) =>
  readJson(`node_modules/${name}/package.json`)?.version === locked[`node_modules/${name}`].version;

if (!Object.keys(locked[''].devDependencies).every(isInstalled)) {
  console.error('Installing dependencies…');
  // Under `npm install --global git+…` this script inherits settings that point away from here.
  const here = ['--global=false', '--prefix', ROOT, '--dry-run=false'];
  npm(['ci', ...here, '--include=dev', '--ignore-scripts'], { cwd: ROOT });
}
