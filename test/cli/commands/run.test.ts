import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { SBS } from '../../support/paths';
import { seededRandom } from '../../support/random';
import { sbs, scratchFolder } from '../../support/sbs';

const COPY = `
        .param  BLOCK, 1000
main:   li      r1, 0x1000
        li      r2, BLOCK
.more:  read    r3, r1, r2
        write   r1, r3
        beq     r3, r2, .more`;
const FLOOD = 'li r1, 0x1000\nli r2, 4096\n.more: write r1, r2\nj .more';

function inFolder(files: Record<string, string | Uint8Array>) {
  const cwd = scratchFolder(files);
  return {
    cwd,
    run: (...args: string[]) => sbs(['run', ...args], { cwd }),
    read: (name: string) => fs.readFileSync(path.join(cwd, name)),
  };
}

describe('streams', () => {
  const input = Buffer.from(seededRandom(1).bytes(700_001));

  test.each([7, 1000, 300_000])('a file is copied in blocks of %i', (block) => {
    const { run, read } = inFolder({ 'copy.sbs': COPY, 'in.bin': input });
    expect(
      run('copy.sbs', '--input', 'in.bin', '--output', 'out.bin', '-D', `BLOCK=${block}`).status,
    ).toBe(0);
    expect(read('out.bin').equals(input)).toBe(true);
  });

  test('- is the standard input, and the output goes to the standard output', () => {
    const { cwd } = inFolder({ 'copy.sbs': COPY });
    expect(sbs(['run', 'copy.sbs', '--input', '-'], { cwd, input }).bytes.equals(input)).toBe(true);
    expect(sbs(['run', 'copy.sbs'], { cwd, input: 'unread' }).stdout).toBe('');
  });

  test('a block is answered before the next one is waited for', async () => {
    const { cwd } = inFolder({ 'copy.sbs': COPY });
    const child = spawn(process.execPath, [SBS, 'run', 'copy.sbs', '--input', '-', '-DBLOCK=4'], {
      cwd,
    });
    child.stdin.write('ping');
    expect(String(await once(child.stdout, 'data'))).toBe('ping');
    child.stdin.end();
    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  test('print goes to stderr, and halt gives the status', () => {
    const { run } = inFolder({ 'a.sbs': 'print "é {r0:dec}"\nhalt 42' });
    expect(run('a.sbs')).toMatchObject({ status: 42, stdout: '', stderr: 'é 0\n' });
  });

  test('a closed pipe ends the run quietly', async () => {
    const child = spawn(process.execPath, [SBS, 'run', 'a.sbs'], {
      cwd: inFolder({ 'a.sbs': FLOOD }).cwd,
    });
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect([await once(child, 'close'), stderr]).toEqual([[0, null], '']);
  });

  test.skipIf(!fs.existsSync('/dev/full'))('a full disk is an error', () => {
    const { run } = inFolder({ 'copy.sbs': COPY, 'in.bin': 'short' });
    expect(run('copy.sbs', '--input', 'in.bin', '--output', '/dev/full')).toMatchObject({
      status: 2,
      stderr: 'sbs: error: cannot write /dev/full: the disk is full\n',
    });
  });
});

describe('--report', () => {
  test('has the status, the counts and every register, unsigned', () => {
    const { run, read } = inFolder({
      'a.sbs': 'li r1, -1\nrsplat v7, r1\nmtac ac3, r1\nli r2, 5\nhalt r2',
    });
    run('a.sbs', '--report', 'report.json');
    expect(JSON.parse(String(read('report.json')))).toMatchObject({
      status: 5,
      instructions: 5,
      counts: { li: 2, rsplat: 1, mtac: 1, halt: 1 },
      r: [0, 0xffff_ffff, 5, ...Array(12).fill(0), 1 << 20],
      v: [...Array(7).fill(Array(16).fill(0)), Array(16).fill(0xffff)],
      ac: [0, 0, 0, 0xffff_ffff],
    });
  });

  test('is written after a fault too, as is the output so far', () => {
    const { run, read } = inFolder({ 'a.sbs': FLOOD });
    const { status, stderr, bytes } = run('a.sbs', '--max-steps', '5', '--report', 'report.json');
    expect([status, bytes.length]).toEqual([3, 8192]);
    expect(stderr).toMatch(/^a\.sbs:4:1: error: .*5 steps.* \[step-limit\]\n$/);
    expect(JSON.parse(String(read('report.json')))).toMatchObject({ status: 3, instructions: 5 });
  });
});

describe('nothing is lost', () => {
  const files = {
    'a.sbs': '.include "copy.sbs"',
    'copy.sbs': COPY,
    'bad.sbs': 'bogus r1',
    'in.bin': 'in',
    'out.bin': 'out',
  };

  test.each([
    ['a.sbs --input in.bin --output ./in.bin', 2, 'it is the input'],
    ['a.sbs --input in.bin --output link', 2, 'it is the input'],
    ['a.sbs --input in.bin --output hard', 2, 'it is the input'],
    ['a.sbs --output a.sbs', 2, 'it is a source file'],
    ['a.sbs --output copy.sbs', 2, 'it is a source file'],
    ['a.sbs --report copy.sbs', 2, 'it is a source file'],
    ['a.sbs --output out.bin --report out.bin', 2, 'it is the output'],
    [
      'a.sbs --output out.bin --report gone/report.json',
      2,
      'cannot write gone/report.json: no such',
    ],
    [
      'bad.sbs --output out.bin',
      1,
      "bad.sbs:1:1: error: unknown instruction 'bogus' [unknown-instruction]",
    ],
    ['a.sbs --output out.bin --input gone.bin', 2, 'cannot read gone.bin: no such file'],
    ['a.sbs --output out.bin --input .', 2, 'it is a folder'],
    ['a.sbs --output out.bin -D BLOK=1', 2, "did you mean 'BLOCK'?"],
    ['a.sbs --output out.bin -D BLOCK', 2, 'NAME=VALUE'],
    ['a.sbs --output out.bin --max-steps many', 2, 'whole number'],
    ['gone.sbs --output out.bin', 2, 'cannot read gone.sbs: no such file'],
  ])('by %s', (args, status, words) => {
    const { cwd, run, read } = inFolder(files);
    fs.symlinkSync('in.bin', path.join(cwd, 'link'));
    fs.linkSync(path.join(cwd, 'in.bin'), path.join(cwd, 'hard'));
    expect(run(...args.split(' '))).toMatchObject({
      status,
      stderr: expect.stringContaining(words),
    });
    for (const [name, content] of Object.entries(files)) expect(String(read(name))).toBe(content);
  });

  test('by an output that the standard input comes from', () => {
    const { cwd, read } = inFolder(files);
    const stdin = fs.openSync(path.join(cwd, 'in.bin'), 'r');
    const args = [SBS, 'run', 'a.sbs', '--input', '-', '--output', 'in.bin'];
    const { status } = spawnSync(process.execPath, args, {
      cwd,
      stdio: [stdin, 'ignore', 'ignore'],
    });
    fs.closeSync(stdin);
    expect([status, String(read('in.bin'))]).toEqual([2, 'in']);
  });
});
