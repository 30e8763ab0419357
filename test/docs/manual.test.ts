import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../core/assembler/assemble';
import { formatCount } from '../../core/gf/notation';
import { LIMITS } from '../../core/assembler/limits';
import { formatDiagnostic } from '../../core/assembler/report';
import { diskFiles } from '../../host/source-files';
import { ROOT, SAMPLES } from '../support/paths';
import { runProgram } from '../support/programs';
import { sbs } from '../support/sbs';

const read = (page: string) => fs.readFileSync(path.join(ROOT, page), 'utf8');
const pagesIn = (folder: string) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => path.posix.join(folder, name));
const PAGES = ['README.md', ...pagesIn('docs'), ...pagesIn('media')];

const withoutCode = (text: string) => text.replace(/^ *```[^]*?^ *```/gm, '');
const anchorsOf = (page: string) =>
  [...withoutCode(read(page)).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

describe.each(PAGES)('%s', (page) => {
  const examples = [...read(page).matchAll(/^ *```(sbs|sbs-error)\n([^]*?)^ *```/gm)];

  test.each(examples.map(([, kind, text], index) => ({ kind, text, number: index + 1 })))(
    'example $number is $kind',
    ({ kind, text }) => {
      // An example may include what the samples include.
      const { diagnostics, program } = assemble(text, {
        path: path.join(SAMPLES, 'example.sbs'),
        files: diskFiles(),
      });
      if (kind === 'sbs-error') return expect(diagnostics).not.toEqual([]);
      expect(diagnostics.map((error) => formatDiagnostic(error))).toEqual([]);
      const faults = [undefined, ...program.tests].map(
        (block) => runProgram(program, { test: block, maxSteps: 1e6 }).fault,
      );
      expect(faults.filter((fault) => fault?.code === 'expect-failed')).toEqual([]);
    },
  );

  test('has no broken link', () => {
    const links = [...withoutCode(read(page)).matchAll(/\]\((?!\w+:)([^)\s]+)\)/g)].map(
      ([, link]) => link,
    );
    const broken = links.filter((link) => {
      const [file, anchor] = link.split('#');
      const target = file ? path.join(path.dirname(page), file) : page;
      return (
        !fs.existsSync(path.join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor))
      );
    });
    expect(broken).toEqual([]);
  });
});

test("the README's table has every page", () => {
  expect(pagesIn('docs').filter((page) => !read('README.md').includes(`](${page})`))).toEqual([]);
});

test.each(Object.entries(LIMITS))('docs/limits.md gives the limit %s', (name, value) => {
  const figure = name === 'fileBytes' ? `${value >> 20} MiB` : formatCount(value);
  expect(read('docs/limits.md')).toMatch(new RegExp(`\\| ${figure}\\b`));
});

test('docs/command-line.md has every command', () => {
  const commands = [...sbs(['--help']).stdout.matchAll(/^ {2}(?!help)([a-z]+) /gm)].map(
    ([, name]) => name,
  );
  expect(commands).toContain('run');
  expect(
    commands.filter((name) => !read('docs/command-line.md').includes(`\`sbs ${name}`)),
  ).toEqual([]);
});
