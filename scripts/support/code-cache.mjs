import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './folders.mjs';

const CACHE = path.join(ROOT, 'dist/commands.cache');
const LAUNCHER = path.join(ROOT, 'dist/cli.js');
const SAMPLE = path.join(ROOT, 'core/samples/dvb-decode.sbs');

const SAVE_AFTER_RUN = `
  const [, launcher, sample, cache] = process.argv;
  process.execArgv = [];
  process.argv = [process.execPath, launcher, 'run', sample, '--engine', 'wasm'];
  const { script } = require(launcher);
  process.on('exit', () => require('node:fs').writeFileSync(cache, script.createCachedData()));`;

/** V8 tells a stale cache only by the source's length, so it must go before the source changes. */
export function removeCodeCache() {
  fs.rmSync(CACHE, { force: true });
}

/** Saves what V8 compiles for one run, for cli/launcher.ts to start from. */
export function writeCodeCache() {
  const args = ['--eval', SAVE_AFTER_RUN, LAUNCHER, SAMPLE, CACHE];
  execFileSync(process.execPath, args, { stdio: 'pipe' });
}
