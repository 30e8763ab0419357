import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { sbs, scratchFolder } from '../../support/sbs';

const block = (name: string, ...lines: string[]) =>
  [`.test "${name}"`, ...lines, '.endtest', ''].join('\n');
const PASSING = block('passes', 'li r1, 5', 'expect r1, 5');
const FAILING = block('fails', 'li r1, 5', 'expect r1, 4');

function runTests(files: Record<string, string>, ...args: string[]) {
  const cwd = scratchFolder(files);
  const read = (name: string) => fs.readFileSync(path.join(cwd, name), 'utf8');
  return { ...sbs(['test', ...args], { cwd }), read };
}

const runText = (text: string, ...args: string[]) => runTests({ 'a.sbs': text }, 'a.sbs', ...args);
const verdicts = (stdout: string) => stdout.match(/^(ok|FAIL|ERROR) .*?(?= \(|$)/gm) ?? [];
const eventsOf = (stdout: string) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

describe('verdicts', () => {
  it('succeeds when all tests pass', () => {
    expect(runText(PASSING)).toMatchObject({
      status: 0,
      stdout: 'ok    a.sbs::passes (2 steps)\n\n1 passed, 0 failed\n',
      stderr: '',
    });
  });

  it('goes on after a failure, and ends with status 1', () => {
    const { status, stdout } = runText(FAILING + PASSING);
    expect(verdicts(stdout)).toEqual(['FAIL  a.sbs::fails', 'ok    a.sbs::passes']);
    expect(status).toBe(1);
  });

  it.each([
    ['halt', '', "'halt' ended the run"],
    ['ret', '', "'ret' ended the run"],
    ['call last', 'last: nop\n', 'the run went past the last instruction'],
    ['j other', block('other', 'other: nop'), "the run reached another test's end"],
  ])('fails a test that leaves by `%s`', (line, before, cause) => {
    const { status, stderr } = runText(before + block('leaves', line), '--filter', 'leaves');
    expect(stderr).toContain(`${cause} before this test reached its .endtest [test-unfinished]`);
    expect(status).toBe(1);
  });

  it('gives each test a fresh machine with no input, and drops what it writes', () => {
    const lines = ['hasinput r3', 'expect r3, 0', 'expect r1, 0', 'li r1, cell', 'lb r2, [r1]'];
    lines.push('expect r2, 81', 'sb r3, [r1]', 'li r2, 1', 'write r1, r2');
    const { status, stdout } = runText(
      `.data\ncell: .byte 81\n.text\n${block('a', ...lines)}${block('b', ...lines)}`,
    );
    expect(stdout).not.toContain('\0');
    expect(status).toBe(0);
  });

  it('allows exactly --max-steps steps to each test', () => {
    const text = PASSING + block('again', 'nop', 'nop');
    expect(runText(text, '--max-steps', '2').status).toBe(0);
    expect(runText(text, '--max-steps', '1').stderr).toMatch(/^a.sbs:3:1: .* \[step-limit\]/);
  });

  it('ends an endless test without being asked to', () => {
    const { status, stdout } = runText(block('spins', '.again: j .again'));
    expect(stdout).toContain('FAIL  a.sbs::spins (100,000,000 steps)');
    expect(status).toBe(1);
  });

  it('takes -D, and refuses a name that no file has', () => {
    const text = `.param N, 1\n${block('two', 'li r1, N', 'expect r1, 2')}`;
    expect(runTests({ 'a.sbs': text, 'b.sbs': PASSING }, '.', '-D', 'N=2').status).toBe(0);
    expect(runText(text).status).toBe(1);
    expect(runText(text, '-D', 'COUNT=2').status).toBe(2);
  });
});

describe('a failure', () => {
  it('shows a register as aligned bits', () => {
    expect(runText(block('t', 'li r1, 0xa9000001', 'expect r1, 0xa8000000')).stderr).toBe(
      [
        'a.sbs:3:1: error: expected 0xa800_0000, found 0xa900_0001: bits 24 and 0 differ [expect-failed]',
        '    expected  1010_1000_0000_0000_0000_0000_0000_0000  0xa800_0000',
        '    actual    1010_1001_0000_0000_0000_0000_0000_0001  0xa900_0001',
        '                      ^                             ^',
        '',
      ].join('\n'),
    );
  });

  it('names the lanes that differ', () => {
    const text = block(
      't',
      'li r1, 0x80000000',
      'rset v0, r1, 3',
      'rset v1, r1, 12',
      'expect v0, v1',
    );
    expect(runText(text).stderr.split('\n')).toEqual([
      'a.sbs:5:1: error: lanes 3 and 12 differ [expect-failed]',
      '    lane 3   expected  0000_0000_0000_0000  0x0000',
      '             actual    1000_0000_0000_0000  0x8000',
      '                       ^',
      '    lane 12  expected  1000_0000_0000_0000  0x8000',
      '             actual    0000_0000_0000_0000  0x0000',
      '                       ^',
      '',
    ]);
  });

  it('names the bytes that differ, and counts those past the first 16', () => {
    const data = '.data\na: .space 20\nb: .byte 0\n.rept 19\n.byte 2\n.endr\n.text\n';
    const compare = (n: number) =>
      runText(data + block('t', 'li r1, a', 'li r2, b', `expectmem r1, r2, ${n}`)).stderr;
    expect(compare(2)).toContain('byte 1 differs [expect-failed]\n    byte 1  expected  0000_0010');
    expect(compare(20)).toContain('15, 16 and 3 more differ');
  });

  it('leads from an included routine back to the test', () => {
    const files = {
      'lib.sbs': 'check: fail "wrong"',
      'a.sbs': `.include "lib.sbs"\n${block('t', 'call check')}`,
    };
    const { stderr } = runTests(files, 'a.sbs');
    expect(stderr).toMatch(/^lib.sbs:1:8: error: wrong \[fail\]\n/);
    expect(stderr).toContain("a.sbs:3:1: note: in 'check', called here from 't'");
  });

  it('shows what the test printed, up to a limit', () => {
    const text =
      block('quiet', 'print "unseen"') + block('loud', '.again: print "seen"', 'j .again');
    const { stdout } = runText(text, '--max-steps', '100000');
    expect(stdout).not.toContain('unseen');
    expect(stdout.match(/\| seen/g)).toHaveLength(20_000);
    expect(stdout).toContain('(and 30,000 more lines)');
  });
});

describe('finding tests', () => {
  const FOLDER = {
    'a.sbs': `.include "sub/B.SBS"\n${block('Alpha one')}${block('alpha two')}`,
    'sub/B.SBS': block('beta'),
    'sub/part.sbs': 'li r1, DEFINED_BY_THE_INCLUDER',
  };
  const found = (...args: string[]) =>
    verdicts(runTests(FOLDER, ...args).stdout).map((line) => line.replace(/.*::/, ''));

  it('runs each test below a folder once, and passes over a part with no test', () => {
    expect(found('.', 'a.sbs')).toEqual(['Alpha one', 'alpha two', 'beta']);
    expect(runTests(FOLDER, '.').status).toBe(0);
  });

  it("leaves out an included file's tests", () => {
    expect(found('a.sbs')).toEqual(['Alpha one', 'alpha two']);
  });

  it('filters by a part of the name, or picks by the whole', () => {
    expect(found('.', '--filter', 'ALPHA')).toEqual(['Alpha one', 'alpha two']);
    expect(found('a.sbs::alpha two', 'sub')).toEqual(['alpha two', 'beta']);
  });

  it.each([
    [['.', '--filter', 'gamma'], 1, "found no test with 'gamma' in its name"],
    [['a.sbs::alpha too'], 1, "a.sbs has no test 'alpha too'; did you mean 'alpha two'?"],
    [['sub/part.sbs'], 1, '[undefined-symbol]'],
    [['missing.sbs'], 2, 'cannot read missing.sbs'],
    [['.', '--max-steps', 'many'], 2, 'Write a whole number'],
    [['.', '--junit', '-'], 2, 'Name a file'],
  ])('refuses %j', (args, status, message) => {
    expect(runTests(FOLDER, ...args)).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
  });

  it('fails where there is no test', () => {
    expect(runText('main: halt')).toMatchObject({
      status: 1,
      stderr: 'sbs: error: found no test in a.sbs\n',
    });
  });

  it('fails for a file that does not assemble, and runs the others', () => {
    const { status, stdout } = runTests({ 'a.sbs': '.test "open"\n', 'b.sbs': PASSING }, '.');
    expect(verdicts(stdout)).toEqual(['ERROR a.sbs', 'ok    b.sbs::passes']);
    expect(stdout).toContain('1 passed, 0 failed, 1 file did not assemble');
    expect(status).toBe(1);
  });
});

describe('reports', () => {
  it('writes JUnit XML', () => {
    const files = {
      'a.sbs': PASSING + block('gives up', 'print "p"', 'fail "no"'),
      'b.sbs': block('t', 'oops'),
    };
    const xml = runTests(files, '.', '--junit', 'r.xml').read('r.xml');
    expect(xml.replace(/ time="\d+\.\d{3}"/g, '').split('\n')).toEqual([
      '<?xml version="1.0" encoding="UTF-8"?>',
      '<testsuites name="sbs test" tests="3" failures="1" errors="1">',
      '  <testsuite name="a.sbs" tests="2" failures="1" errors="0">',
      '    <testcase name="passes" classname="a.sbs" file="a.sbs" line="1"/>',
      '    <testcase name="gives up" classname="a.sbs" file="a.sbs" line="5">',
      '      <failure message="no" type="fail">a.sbs:7:1: error: no [fail]</failure>',
      '      <system-out>p</system-out>',
      '    </testcase>',
      '  </testsuite>',
      '  <testsuite name="b.sbs" tests="1" failures="0" errors="1">',
      '    <testcase name="(assembly)" classname="b.sbs" file="b.sbs">',
      expect.stringMatching(/^ {6}<error message=".*oops.*">b.sbs:2:1: error: .*<\/error>$/),
      '    </testcase>',
      '  </testsuite>',
      '</testsuites>',
      '',
    ]);
  });

  it('keeps markup and control characters as text', () => {
    const text = '<b>&amp;\\"]]>\\0\\x1b\\n\uffff😀';
    const escaped = '&lt;b&gt;&amp;amp;&quot;]]&gt;\\x00\\x1b\\x0a\\uffff😀';
    const { read, stdout, stderr } = runText(
      block(text, `print "${text}"`, `fail "${text}"`),
      '--junit',
      'r.xml',
    );
    const xml = read('r.xml');
    expect(xml).toContain(`<testcase name="${escaped}"`);
    expect(xml).toContain(`<failure message="${escaped}"`);
    expect(xml).toContain(`<system-out>${escaped}</system-out>`);
    expect((xml + stdout + stderr).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  });

  const LIBRARY = [
    '.macro bump', // 1
    '  addi r2, r2, 1',
    '.endm',
    'count: beqz r1, .none', // 4
    '.again: bump',
    '  loop r1, .again',
    '  ret',
    '.none: bump', // 8
    '  bnez r2, count',
  ].join('\n');
  const user = (n: number) => `.include "lib.sbs"\n${block('t', `li r1, ${n}`, 'call count')}`;
  const COVERED = { 'lib.sbs': LIBRARY, 'a.sbs': user(3), 'b.sbs': user(2) };

  it('writes lcov, summed over the programs that include a file', () => {
    const lcov = runTests(COVERED, '.', '--lcov', 'lcov.info').read('lcov.info');
    expect(lcov.trimEnd().split('\n')).toEqual(
      `TN: SF:lib.sbs BRDA:4,0,0,0 BRDA:4,0,1,2 BRDA:6,0,0,3 BRDA:6,0,1,2 BRDA:9,0,0,- BRDA:9,0,1,-
       BRF:6 BRH:3 DA:2,5 DA:4,2 DA:5,5 DA:6,5 DA:7,2 DA:8,0 DA:9,0 LF:7 LH:5 end_of_record`.split(
        /\s+/,
      ),
    );
  });

  it('shows coverage', () => {
    expect(runTests(COVERED, '.', '--coverage').stdout).toMatch(/5\/7 +71% +3\/6 +50% +lib.sbs/);
  });

  it.each(['--junit', '--lcov'])('does not let %s replace a source', (flag) => {
    const { status, read } = runTests(COVERED, 'a.sbs', flag, 'lib.sbs');
    expect(status).toBe(2);
    expect(read('lib.sbs')).toBe(LIBRARY);
  });

  it('prints events as JSON', () => {
    const { stdout, stderr } = runText(FAILING, '--json');
    expect(eventsOf(stdout)).toMatchObject([
      { event: 'start', file: 'a.sbs', line: 1, name: 'fails' },
      { event: 'result', name: 'fails', steps: 1, failure: { line: 3, code: 'expect-failed' } },
      { event: 'summary', passed: 0, failed: 1, broken: 0 },
    ]);
    expect(stderr).toBe('');
  });
});
