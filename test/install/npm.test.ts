import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { npm, run } from '../../scripts/support/commands.mjs';
import { damagedPacket } from '../support/damaged-packet';
import { ROOT } from '../support/paths';
import { scratchFolder } from '../support/sbs';
import { expectToDecode } from './decode';

function projectWith(dependency: string, files: Record<string, string> = {}) {
  const cwd = scratchFolder({ 'package.json': '{}', ...files });
  npm(['install', '--prefix', cwd, dependency], { cwd });
  return { cwd, sbs: path.join(cwd, 'node_modules/.bin/sbs') };
}

function installGlobally(...args: string[]) {
  const prefix = scratchFolder();
  npm(['install', '--global', '--prefix', prefix, ...args], { cwd: prefix });
  return path.join(prefix, 'bin/sbs');
}

/** Throws, with the compiler's messages, unless `files` pass its strictest checks. */
function compile(cwd: string, ...files: string[]) {
  const tsc = path.join(ROOT, 'node_modules/typescript/bin/tsc');
  const nodeTypes = ['--typeRoots', path.join(ROOT, 'node_modules/@types'), '--types', 'node'];
  run(process.execPath, [tsc, '--strict', '--module', 'node16', ...nodeTypes, ...files], { cwd });
}

describe('the tarball of npm pack', () => {
  let tarball: string;

  beforeAll(() => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sbs-pack-'));
    npm(['pack', '--pack-destination', folder], { cwd: ROOT });
    tarball = path.join(folder, fs.readdirSync(folder)[0]);
    return () => fs.rmSync(folder, { recursive: true });
  });

  test('gives a global sbs that decodes', () => {
    expectToDecode(installGlobally(tarball));
  });

  test("compiles and runs the manual's library examples, by import and by require", () => {
    const manual = fs.readFileSync(path.join(ROOT, 'docs/installation.md'), 'utf8');
    const [model, decoder] = [...manual.matchAll(/```ts\n(.*?)```/gs)].map(([, code]) => code);
    const sources = { 'model.mts': model, 'model.cts': model, 'decoder.mts': decoder };
    const { cwd, sbs } = projectWith(tarball, sources);
    const { message, received } = damagedPacket();
    fs.writeFileSync(path.join(cwd, 'received.bin'), received);
    run(sbs, ['samples', 'my-samples'], { cwd });

    compile(cwd, ...Object.keys(sources));
    for (const file of ['model.mjs', 'model.cjs', 'decoder.mjs']) {
      run(process.execPath, [file], { cwd });
    }
    expect(fs.readFileSync(path.join(cwd, 'decoded.bin'))).toEqual(message);
  });

  test('has declarations that catch a wrong type', () => {
    const source = "import { Field } from 'sandblaster-gf';\nnew Field(0x11d).multiply('6', 3);";
    const { cwd } = projectWith(tarball, { 'wrong.mts': source });
    expect(() => compile(cwd, 'wrong.mts')).toThrow(/wrong\.mts\(2,\d+\): error TS2345/);
  });
});

describe('a git URL', () => {
  const url = `git+${pathToFileURL(ROOT).href}`;

  test("gives a project's own sbs that decodes", () => {
    expectToDecode(projectWith(url).sbs);
  });

  test('gives a global sbs that decodes', () => {
    expectToDecode(installGlobally('--install-links', url));
  });
});
