import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { packageExtension } from '../../scripts/support/vsix.mjs';
import { installExtension } from '../../scripts/vscode/server.mjs';
import { SAMPLES } from '../support/paths';
import { expectToDecode } from './decode';

let vsix: string;
let installed: string;

beforeAll(() => {
  const profile = fs.mkdtempSync(path.join(os.tmpdir(), 'sbs-vsix-'));
  vsix = packageExtension(path.join(profile, 'extension.vsix'));
  installExtension(vsix, { profile });
  const [{ relativeLocation }] = JSON.parse(
    fs.readFileSync(path.join(profile, 'extensions/extensions.json'), 'utf8'),
  );
  installed = path.join(profile, 'extensions', relativeLocation);
  return () => fs.rmSync(profile, { recursive: true, force: true });
});

const read = (file: string) => fs.readFileSync(path.join(installed, file), 'utf8');
const list = (folder: string) => fs.readdirSync(folder, { recursive: true }).sort();

test('the .vsix is under 2 MB', () => {
  expect(fs.statSync(vsix).size).toBeLessThan(2_000_000);
});

test('it holds the README, the licences and every sample', () => {
  expect(read('readme.md')).toContain('npm start');
  expect(read('LICENSE.txt')).toContain('MIT License');
  expect(read('dist/THIRD-PARTY-NOTICES.txt')).toContain('vscode-languageserver');
  expect(list(path.join(installed, 'core/samples'))).toEqual(list(SAMPLES));
});

test('it holds every file that its manifest names, the icon among them', () => {
  const { icon, main, contributes } = JSON.parse(read('package.json'));
  const named = JSON.stringify(contributes).match(/(?<=")(media|syntaxes|docs)\/[^"]+/g) ?? [];
  const files = [icon, main, ...named];
  expect(files).toContain('syntaxes/sbs.tmLanguage.json');
  expect(files.filter((file) => !fs.existsSync(path.join(installed, file)))).toEqual([]);
});

test('none of its code has a way to reach the network', () => {
  // The protocol libraries load `net` for transports that we do not use: ours is stdio.
  const network =
    /require\("(node:)?(https?|http2|tls|dgram|dns)"\)|\bfetch\(|new (WebSocket|XMLHttp)/;
  const bundles = fs.readdirSync(path.join(installed, 'dist')).filter((name) => /\.js$/.test(name));
  expect(bundles).toContain('extension.js');
  expect(bundles.filter((name) => network.test(read(`dist/${name}`)))).toEqual([]);
});

test('once installed, it decodes', () => {
  expectToDecode(process.execPath, path.join(installed, 'dist/cli.js'));
});
