import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { findOnPath, run } from '../../scripts/support/commands.mjs';
import { launchBrowser } from '../e2e/harness/browser';
import { ROOT } from '../support/paths';
import { descendantsOf, survivorsOf } from '../support/processes';
import { scratchFolder } from '../support/sbs';

let clone: string;

beforeAll(() => {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sbs-start-')));
  clone = path.join(folder, 'fresh clône');
  run('git', ['clone', ROOT, clone]);
  return () => fs.rmSync(folder, { recursive: true, force: true });
});

/** Runs `npm start` with a `code` that only notes how it is called, and returns those calls. */
function startWithCode() {
  const bin = scratchFolder({ code: '#!/bin/sh\necho "$@" >> "$(dirname "$0")/calls"\n' });
  fs.chmodSync(path.join(bin, 'code'), 0o755);
  run('npm', ['start'], {
    cwd: clone,
    env: { ...process.env, PATH: `${bin}:${process.env.PATH}` },
  });
  return fs.readFileSync(path.join(bin, 'calls'), 'utf8').trim().split('\n');
}

/** Runs `npm start` as a terminal does, in a process group that Ctrl-C reaches as a whole. */
async function startInBrowser() {
  const args = findOnPath('code') ? ['start', '--', '--browser'] : ['start'];
  const npm = spawn('npm', args, { cwd: clone, detached: true });
  const pressCtrlC = () => process.kill(-npm.pid!, 'SIGINT');
  onTestFinished(() => void (npm.exitCode ?? npm.signalCode ?? pressCtrlC()));

  let printed = '';
  await new Promise((resolve, reject) => {
    npm.stderr.on('data', (chunk) => (printed += chunk));
    npm.stdout.on('data', (chunk) => (printed += chunk).includes('Ctrl-C') && resolve(printed));
    npm.on('close', () => reject(new Error(printed)));
  });
  const [, address, password] = /Open +(\S+)\s+Password +(\S+)/.exec(printed)!;
  return { address: new URL(address), password, pid: npm.pid!, pressCtrlC };
}

test("on a fresh clone, it opens the samples in the user's own VS Code", () => {
  const [install, open] = startWithCode();
  expect(install).toBe(`--install-extension ${clone}/sandblaster-gf.vsix --force`);
  expect(open).toBe(`${clone}/playground`);
  expect(fs.readdirSync(`${clone}/playground`)).toContain('dvb-decode.sbs');
});

test('it keeps a sample that the user has edited', () => {
  const sample = path.join(clone, 'playground/dvb-decode.sbs');
  fs.mkdirSync(path.dirname(sample), { recursive: true });
  fs.writeFileSync(sample, '; mine');
  startWithCode();
  expect(fs.readFileSync(sample, 'utf8')).toBe('; mine');
});

test('with no `code`, it serves VS Code on loopback behind a password, until Ctrl-C', async () => {
  const { address, password, pid, pressCtrlC } = await startInBrowser();
  expect(address.hostname).toBe('127.0.0.1');

  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  const logIn = async (attempt: string) => {
    await page.locator('input[type=password]').fill(attempt);
    await page.keyboard.press('Enter');
  };
  await page.goto(address.href);
  await logIn('wrong');
  await page.getByText('Incorrect password').waitFor();
  await logIn(password);
  await page.locator('.explorer-item', { hasText: 'dvb-decode.sbs' }).waitFor();
  await page.getByText('Multiply two field elements').waitFor();

  const processes = descendantsOf(pid);
  expect(processes.some(({ command }) => command.endsWith('cli.js lsp'))).toBe(true);
  pressCtrlC();
  await expect.poll(() => survivorsOf(processes), { timeout: 30_000 }).toEqual([]);
});
