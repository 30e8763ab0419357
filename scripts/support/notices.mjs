import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './folders.mjs';

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

/** The licence of every package that one of the bundled `files` comes from. */
export function thirdPartyNotices(files) {
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []));
  const notices = new Set([...folders].map((folder) => notice(path.resolve(ROOT, folder))));
  const introduction = 'The files in this folder include code from the packages below.';
  return `${[introduction, ...[...notices].sort()].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}

function notice(folder) {
  const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8');
  const { name, version, license } = JSON.parse(read('package.json'));
  const licenceFile = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (!licenceFile) throw new Error(`${name} is bundled, but has no licence file to pass on.`);
  return `${name} ${version} (${license})\n\n${read(licenceFile).trim()}`;
}
