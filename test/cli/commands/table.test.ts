import { GenericGF } from '@zxing/library';
import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../support/paths';
import { programOf } from '../../support/programs';
import { sbs, scratchFolder } from '../../support/sbs';

const table = (kind: string, field: string | number, format: string, ...rest: string[]) =>
  sbs(['table', kind, '--field', String(field), '--format', format, ...rest]);
const upTo = (length: number) => [...Array(length).keys()];

describe('JSON', () => {
  const peer = GenericGF.QR_CODE_FIELD_256;

  test.each([
    ['exp', upTo(255).map((n) => peer.exp(n))],
    ['log', upTo(256).map((e) => (e === 0 ? null : peer.log(e)))],
    ['inv', upTo(256).map((e) => (e === 0 ? null : peer.inverse(e)))],
    ['mul', upTo(256).map((a) => upTo(256).map((b) => peer.multiply(a, b)))],
  ])("%s is ZXing's", (kind, expected) => {
    const { stdout, stderr } = table(kind, 'qr', 'json');
    expect([JSON.parse(stdout), stderr]).toEqual([expected, '']);
  });

  test("AES's powers are those of 3, and a note says so", () => {
    const { stdout, stderr } = table('exp', 'aes', 'json');
    expect(JSON.parse(stdout).slice(0, 10)).toEqual([
      1, 3, 5, 0x0f, 0x11, 0x33, 0x55, 0xff, 0x1a, 0x2e,
    ]);
    expect(stderr).toContain('generator alpha is 3');
  });
});

describe.skipIf(spawnSync('cc', ['--version']).error)('the C header', () => {
  const strict = ['-std=c99', '-pedantic', '-Wall', '-Wextra', '-Werror'];

  // GF(2^16) has 2^32 pairs, so there the second factor takes strides.
  test.each([
    ['exp', 0x11d, 256, 1],
    ['log', 0x7, 4, 1],
    ['inv', 0x49, 64, 1],
    ['mul', 0x11b, 256, 1],
    ['exp', 0x409, 1024, 1],
    ['inv', 0x1002b, 65536, 4369],
  ])(
    '%s of field %i compiles cleanly and is right for the pairs',
    (kind, polynomial, size, stride) => {
      const cwd = scratchFolder({ 'field.h': table(kind, polynomial, 'c').stdout });
      const defines = [`-DPOLYNOMIAL=${polynomial}`, `-DSIZE=${size}`, `-DSTRIDE=${stride}`];
      const checker = path.join(ROOT, 'test/cli/commands/table-check.c');
      execFileSync('cc', [...strict, ...defines, '-I.', checker, '-o', 'check'], { cwd });
      expect(execFileSync(path.join(cwd, 'check')).toString()).toBe(
        String(size * Math.ceil(size / stride)),
      );
    },
  );

  test('two fields share a program by --prefix', () => {
    const cwd = scratchFolder({
      'both.c': table('mul', 11, 'c', '--prefix', 'small').stdout + table('inv', 'aes', 'c').stdout,
    });
    const flags = [...strict, '-Wconversion', '-Wno-unused-function', '-ffreestanding', '-c'];
    const { status, stderr } = spawnSync('cc', [...flags, 'both.c'], { cwd, encoding: 'utf8' });
    expect([status, stderr]).toEqual([0, '']);
  });
});

describe('assembly', () => {
  const bytesOf = (kind: string, field: number) =>
    Buffer.from(programOf(table(kind, field, 'sbs').stdout).data).toString('hex');

  test.each([
    ['exp', 11, '20408060c0e0a0'],
    ['log', 11, '0000010302060405'],
    ['inv', 11, '0020a0c0e0406080'],
    ['mul', 7, '00000000004080c00080c04000c04080'],
  ])('%s of field %i assembles, with elements left-aligned', (kind, field, hex) => {
    expect(bytesOf(kind, field)).toBe(hex);
  });

  test('past GF(2^8) an entry has two bytes', () => {
    expect(bytesOf('exp', 0x211).slice(0, 12)).toBe('008001000200');
    expect(bytesOf('log', 0x211).slice(0, 12)).toBe('000000000001');
  });

  test('it is formatted, and has no warning', () => {
    const cwd = scratchFolder({ 'table.sbs': table('log', 'dvb', 'sbs').stdout });
    expect(sbs(['fmt', '--check', 'table.sbs'], { cwd }).status).toBe(0);
    expect(sbs(['check', 'table.sbs'], { cwd }).stderr).not.toMatch(/warning:|error:/);
  });
});

test.each(['c', 'sbs'])("%s names the generator of the paper's field", (format) => {
  expect(table('exp', 'x^6+x^3+1', format).stdout).toContain(
    'alpha is 3 (x+1), as 2 does not generate',
  );
});

test.each([
  [['mul', 0x211, 'json'], 'up to GF(2^8)'],
  [['mul', 0x211, 'c'], 'up to GF(2^8)'],
  [['sqrt', 11, 'c'], 'exp, log, inv, mul'],
  [['exp', 11, 'rust'], 'c, sbs, json'],
  [['exp', 11, 'c', '--prefix', 'a b'], 'letters, digits'],
] as const)('%j is refused', ([kind, field, format, ...rest], cause) => {
  const { status, stdout, stderr } = table(kind, field, format, ...rest);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(cause);
});
