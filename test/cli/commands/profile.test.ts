import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { sbs, scratchFolder } from '../../support/sbs';

const PROGRAM = `.param N, 3
.macro reduce
  rgfnorm v0, v0, v3, 6
  nop
.endm
main: li r1, N
.again: call work
  loop r1, .again
  reduce
  halt
work: rgfmac v0, v1, v2, v0
  gfmul r2, r3, r4
  ret
`;
const COPY = 'li r1, 0x1000\nli r2, 99\nread r2, r1, r2\nwrite r1, r2\nprint "copied"\nhalt 7';

function profile(text: string, ...args: string[]) {
  const cwd = scratchFolder({ 'a.sbs': text, 'in.bin': 'BYTES' });
  const read = (name: string) => fs.readFileSync(path.join(cwd, name), 'utf8');
  return { ...sbs(['profile', 'a.sbs', ...args], { cwd }), read };
}

const countsOf = (text: string, ...args: string[]) =>
  JSON.parse(profile(text, '--json', ...args).stdout);

describe('counts', () => {
  it('prints them by routine, line and mnemonic, and never as cycles', () => {
    const { status, stdout } = profile(PROGRAM, '--top', '6');
    expect(stdout).toMatch(/^ +19 {2}instructions\n +7 {2}GF operations\n/);
    expect(stdout).toMatch(/^ +10 +52.6% +19 +100.0% +1 +1 {2}main$/m);
    expect(stdout).toMatch(/^ +3 +15.8% {2}a.sbs:12 {2}gfmul r2, r3, r4$/m);
    expect(stdout).toMatch(/^ +2 +10.5% {2}a.sbs:9 +\(macro\) reduce\n\(4 more/m);
    expect(stdout).toMatch(/^ +1 +5.3% {2}rgfnorm$/m);
    expect(stdout).not.toMatch(/cycle/i);
    expect(status).toBe(0);
  });

  it('gives them as JSON', () => {
    const counts = countsOf(PROGRAM);
    expect(counts).toMatchObject({ status: 0, instructions: 19 });
    expect(counts.gf).toEqual({
      operations: 7,
      multiplies: 6,
      remainders: 1,
      remaindersPerMultiply: 1 / 6,
      laneMultiplies: 3 * 16 + 3,
      laneMultipliesPerOperation: 51 / 7,
    });
    expect(counts.routines).toEqual([
      { name: 'main', file: 'a.sbs', line: 6, calls: 1, own: 10, total: 19, gf: 1 },
      { name: 'work', file: 'a.sbs', line: 11, calls: 3, own: 9, total: 9, gf: 6 },
    ]);
    expect(counts.mnemonics).toEqual({
      li: 1,
      call: 3,
      loop: 3,
      rgfnorm: 1,
      nop: 1,
      halt: 1,
      rgfmac: 3,
      gfmul: 3,
      ret: 3,
    });
    expect(counts.lines).toContainEqual({
      file: 'a.sbs',
      line: 9,
      count: 0,
      expanded: 2,
      text: 'reduce',
    });
    expect(counts.lines.reduce((sum: number, line: { count: number }) => sum + line.count, 0)).toBe(
      19,
    );
  });

  it('has no ratio where there is no GF operation, or no instruction', () => {
    expect(countsOf('nop').gf).toMatchObject({
      remaindersPerMultiply: null,
      laneMultipliesPerOperation: null,
    });
    expect(profile('')).toMatchObject({ status: 0, stdout: expect.not.stringMatching(/NaN|null/) });
  });

  it('takes -D, and counts alike on either engine', () => {
    const [slow, fast] = ['interpreter', 'wasm'].map((engine) =>
      countsOf(PROGRAM, '-D', 'N=1000000', '--engine', engine),
    );
    expect(slow.instructions).toBe(5_000_004);
    expect(fast).toEqual(slow);
  });

  it('counts up to a fault', () => {
    const { status, stdout, stderr } = profile(PROGRAM, '--json', '--max-steps', '4');
    expect(JSON.parse(stdout).routines).toMatchObject([
      { own: 2, total: 4 },
      { own: 2, total: 2 },
    ]);
    expect(stderr).toContain('[step-limit]');
    expect(status).toBe(3);
  });

  it('prints none for a program that does not assemble', () => {
    expect(profile('oops')).toMatchObject({ status: 1, stdout: '' });
  });
});

describe("the program's own output", () => {
  it('is dropped unless it is asked for', () => {
    const { status, stdout, stderr } = profile(COPY, '--input', 'in.bin', '--json');
    expect(JSON.parse(stdout)).toMatchObject({ status: 7, instructions: 6 });
    expect([status, stderr]).toEqual([7, 'copied\n']);
  });

  it('goes to a file, as does the report', () => {
    const { read } = profile(
      COPY,
      '--input',
      'in.bin',
      '--output',
      'out.bin',
      '--report',
      'r.json',
    );
    expect(read('out.bin')).toBe('BYTES');
    expect(JSON.parse(read('r.json')).instructions).toBe(6);
  });

  it('has the standard output to itself with --output -', () => {
    const { stdout, stderr } = profile(COPY, '--input', 'in.bin', '--output', '-');
    expect(stdout).toBe('BYTES');
    expect(stderr).toMatch(/6 +instructions/);
  });
});

describe('--cpuprofile', () => {
  it('holds the call tree, with a microsecond for each instruction', () => {
    const tree = JSON.parse(profile(PROGRAM, '--cpuprofile', 'a.cpuprofile').read('a.cpuprofile'));
    const url = expect.stringMatching(/^file:.*\/a\.sbs$/);
    expect(tree).toMatchObject({
      nodes: [
        { id: 1, callFrame: { functionName: '(root)' }, children: [2] },
        {
          id: 2,
          callFrame: { functionName: 'main', url, lineNumber: 5 },
          hitCount: 10,
          children: [3],
        },
        {
          id: 3,
          callFrame: { functionName: 'work', url, lineNumber: 10 },
          hitCount: 9,
          children: [],
        },
      ],
      startTime: 0,
      endTime: 19,
      samples: [2, 2, 3, 3],
      timeDeltas: [0, 10, 0, 9],
    });
  });

  it('still prints the counts if it cannot be written', () => {
    const { status, stdout, stderr } = profile(PROGRAM, '--cpuprofile', '.');
    expect(stdout).toMatch(/19 +instructions/);
    expect(stderr).toContain('cannot write .: it is a folder');
    expect(status).toBe(2);
  });

  it.each(['a.sbs', 'in.bin', 'out.bin'])('does not replace %s', (file) => {
    const { status, stderr } = profile(
      COPY,
      '--input',
      'in.bin',
      '--output',
      'out.bin',
      '--cpuprofile',
      file,
    );
    expect(stderr).toContain('would be lost');
    expect(status).toBe(2);
  });
});
