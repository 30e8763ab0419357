import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { decodeSource, encodeSource } from '../../core/assembler/encoding';
import { assembleFile, diskFiles, findSources } from '../../host/source-files';
import { runProgram } from '../support/programs';
import { scratchFolder } from '../support/sbs';

const messagesOf = (...args: Parameters<typeof assembleFile>) =>
  assembleFile(...args).diagnostics.map(({ message }) => message);

describe('a file as people save it', () => {
  const text = [
    '; “Café” – 5 €',
    '        .include "lib/part.sbs"',
    'main:   li      r1, left(0x2c) ; x',
    '/* é */ gfmul   r2, r1, r1',
    '',
  ].join('\n');
  const utf16 = (source: string) => Buffer.from(`\ufeff${source}`, 'utf16le');
  const windows1252 = (source: string) =>
    Buffer.from(
      source.replace('“', '\x93').replace('”', '\x94').replace('–', '\x96').replace('€', '\x80'),
      'latin1',
    );

  const WAYS: Record<string, (source: string) => string | Buffer> = {
    'UTF-8 with a BOM': (source) => `\ufeff${source}`,
    'UTF-16 LE': utf16,
    'UTF-16 BE': (source) => utf16(source).swap16(),
    'Windows-1252': windows1252,
    'Windows-1252 with non-breaking spaces': (source) =>
      windows1252(source.replaceAll(' ', '\u00a0')),
    CRLF: (source) => source.replaceAll('\n', '\r\n'),
    CR: (source) => source.replaceAll('\n', '\r'),
    tabs: (source) => source.replaceAll(' ', '\t'),
    'non-breaking spaces': (source) => source.replaceAll(' ', '\u00a0'),
    'no final newline': (source) => source.trimEnd(),
    'upper case': (source) => source.toUpperCase().replace('LIB/PART.SBS', 'lib/part.sbs'),
    'emoji in comments': (source) => source.replace('/* é */ ', '/* 😀 */'),
    'backslashes in a path': (source) => source.replace('lib/', 'lib\\'),
  };

  test.each(Object.entries(WAYS))(
    'with %s is the same program, in the same columns',
    (_way, save) => {
      const folder = scratchFolder({
        'MAIN.SBS': save(text),
        'lib/part.sbs': save('.field x^6+x^3+1 ; é\n'),
      });
      const { diagnostics, program } = assembleFile(
        findSources([folder]).find((file) => /MAIN/.test(file))!,
      );
      expect(diagnostics).toEqual([]);
      expect(program.instructions[1].span).toMatchObject({ line: 3, start: 8, end: 26 });
      // Squaring spreads the bits of 101100 apart.
      expect(runProgram(program).cpu.r[2]).toBe(0b100_0101_0000 * 2 ** 21);
    },
  );

  test.each(Object.entries(WAYS))('with %s is written back byte for byte', (_way, save) => {
    const bytes = Buffer.from(save(text));
    const { text: decoded, encoding } = decodeSource(bytes);
    expect(Buffer.from(encodeSource(decoded, encoding))).toEqual(bytes);
  });
});

describe.each(['.include', '.incbin'])('%s', (directive) => {
  const programIn = (folder: string, name: string) => {
    fs.writeFileSync(path.join(folder, 'main.sbs'), `.data\n${directive} "${name}"`);
    return path.join(folder, 'main.sbs');
  };

  test.skipIf(process.platform === 'win32').each([
    ['.', 'it is a folder'],
    ['pipe', 'it is a pipe, not a file'],
    ['/dev/zero', 'it is a device, not a file'],
    ['circle', 'its symbolic links form a loop'],
  ])('of %s is refused', (name, cause) => {
    const folder = scratchFolder();
    execFileSync('mkfifo', [path.join(folder, 'pipe')]);
    fs.symlinkSync('circle', path.join(folder, 'circle'));
    expect(messagesOf(programIn(folder, name))).toEqual([`cannot read '${name}': ${cause}`]);
  });

  test.each(['../secret.sbs', 'link.sbs', '../work-too/secret.sbs'])(
    'of %s cannot leave an untrusted folder',
    (name) => {
      const top = scratchFolder({
        'secret.sbs': 'nop',
        'work-too/secret.sbs': 'nop',
        'work/own.sbs': 'nop',
      });
      const folder = path.join(top, 'work');
      fs.symlinkSync('../secret.sbs', path.join(folder, 'link.sbs'));
      const files = diskFiles({ confineTo: [folder] });
      expect(messagesOf(programIn(folder, name), { files })).toEqual([
        expect.stringContaining('not trusted'),
      ]);
      expect(messagesOf(programIn(folder, name))).toEqual([]);
      expect(messagesOf(programIn(folder, '../work/own.sbs'), { files })).toEqual([]);
    },
  );
});

test('a file reached by two paths is included once, and a linked file finds its neighbours', () => {
  const folder = scratchFolder({
    'main.sbs': '.include "link.sbs"\n.include "lib/part.sbs"',
    'lib/part.sbs': '.include "more.sbs"\npart: nop',
    'lib/more.sbs': 'more: nop',
  });
  fs.symlinkSync('lib/part.sbs', path.join(folder, 'link.sbs'));
  expect(messagesOf(path.join(folder, 'main.sbs'))).toEqual([]);
});

test('a folder gives its .sbs files, each once, without hidden ones or packages', () => {
  const names = ['a.sbs', 'deep/B.SBS', 'notes.txt', '.git/c.sbs', 'node_modules/d.sbs'];
  const folder = scratchFolder(Object.fromEntries(names.map((name) => [name, ''])));
  const found = findSources([folder, path.join(folder, 'a.sbs')]);
  expect(found).toEqual(names.slice(0, 2).map((name) => path.join(folder, name)));
});
