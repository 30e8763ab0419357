import { describe, expect, test } from 'vitest';
import { formatDiagnostic } from '../../../core/assembler/report';
import { faultDiagnostic } from '../../../core/machine/fault-report';
import { Machine } from '../../../core/machine/machine';
import { programOf, runText } from '../../support/programs';

describe('a run', () => {
  test.each([
    ['starts at main, in any letter case', 'li r1, 1\nMain: li r2, 2', [0, 2], 1],
    ['starts at the top without one', 'li r1, 1\nother: li r2, 2', [1, 2], 2],
    ['ends at halt, which counts', 'li r1, 1\nhalt\nli r2, 2', [1, 0], 2],
    ['ends at a ret with no call open', 'li r1, 1\nret\nli r2, 2', [1, 0], 2],
    ['may be empty', '', [0, 0], 0],
  ])('%s', (_name, text, registers, steps) => {
    const { cpu, machine, fault } = runText(text);
    expect([[...cpu.r.subarray(1, 3)], machine.steps, fault]).toEqual([
      registers,
      steps,
      undefined,
    ]);
  });

  test('takes its status from halt', () => {
    expect(
      ['halt', 'halt 255', 'li r1, 7\nhalt r1'].map((text) => runText(text).cpu.exitStatus),
    ).toEqual([0, 255, 7]);
  });

  test('may use all its steps, and faults on attempting one more', () => {
    expect(runText('nop\nnop', { maxSteps: 2 }).fault).toBeUndefined();
    expect(runText('nop\nhalt', { maxSteps: 2 }).fault).toBeUndefined();
    const { fault, machine } = runText('nop\nnop\nhalt', { maxSteps: 2 });
    expect([fault?.code, machine.steps]).toEqual(['step-limit', 2]);
  });

  test('goes on from a slice or a breakpoint', () => {
    const machine = new Machine(programOf('li r1, 3\n.top: nop\nloop r1, .top'));
    const stops = { breakpoints: new Set([2]) };
    const seen = [1, 9, 9, 9, 9].map((budget) => [
      machine.run(budget, stops).reason,
      machine.steps,
    ]);
    expect(seen).toEqual([
      ['budget', 1],
      ['breakpoint', 2],
      ['breakpoint', 4],
      ['breakpoint', 6],
      ['ended', 7],
    ]);
  });
});

describe('a fault', () => {
  test.each([
    ['li r1, 0xfff', 'lb r2, [r1]+', 'bad-address', 'below the start of data'],
    ['li r1, 0xf_fffd', 'sw r1, [r1]+', 'bad-address', 'past the end of memory'],
    ['li r1, -1', 'rld v0, [r1]', 'bad-address', '32 bytes at 0xffff_ffff'],
    ['nop', 'pop r1', 'bad-address', 'past the end'],
    ['li sp, 0x1002', 'push sp', 'bad-address', 'below the start'],
    ['li r1, 0xf_ffff', 'read r2, r1, r1', 'bad-address', 'past the end'],
    ['li r1, 256', 'halt r1', 'bad-exit-status', '256'],
    ['nop', 'halt -1', 'bad-exit-status', '-1'],
    ['li r1, 5', 'expect r1, 6', 'expect-failed', 'expected 0x0000_0006, found 0x0000_0005'],
    [
      'rcmpeq v1, v0, v0',
      'expect v1, v0',
      'expect-failed',
      'lane 15: expected 0x0000, found 0xffff',
    ],
    ['nop', 'fail "no {r1} here"', 'fail', 'no {r1} here'],
  ])('after %s, %s changes nothing and is not counted', (setup, line, code, words) => {
    const before = runText(setup).cpu;
    const { cpu, machine, fault } = runText(`${setup}\n${line}`, {
      input: new Uint8Array(9).fill(1),
    });
    expect(fault).toMatchObject({ code, message: expect.stringContaining(words) });
    expect([machine.steps, cpu.pc, cpu.r, cpu.v, cpu.bytesRead]).toEqual([
      1,
      1,
      before.r,
      before.v,
      0,
    ]);
    expect(Buffer.compare(cpu.memory, before.memory)).toBe(0);
  });

  test('comes with the 1,025th open call', () => {
    const { fault, machine } = runText('again: call again');
    expect([fault?.code, machine.steps]).toEqual(['return-stack-overflow', 1024]);
  });

  test('names its line, its cause, its macro and the call stack', () => {
    const { machine, fault } = runText(
      [
        '.macro peek',
        '  lb r1, [r0]',
        '.endm',
        'main:  call outer',
        'outer: call inner',
        'inner: peek',
      ].join('\n'),
    );
    expect(formatDiagnostic(faultDiagnostic(machine, fault!)).split('\n')).toEqual([
      'main.sbs:2:3: error: access to 1 byte at 0x0000_0000 is below the start of data (0x1000) [bad-address]',
      "  main.sbs:6:8: note: in the macro 'peek', called here",
      "  main.sbs:5:8: note: in 'inner', called here from 'outer'",
      "  main.sbs:4:8: note: in 'outer', called here from 'main'",
    ]);
  });
});

describe('the host', () => {
  const copy =
    'hasinput r5\nli r1, 0x1000\nli r2, 4\n.more: read r3, r1, r2\nwrite r1, r3\nbeq r3, r2, .more';

  test('reads are short only at the end of the input', () => {
    const input = new TextEncoder().encode('0123456789');
    const { output, cpu } = runText(copy, { input });
    expect([output, cpu.r[3]]).toEqual([input, 2]);
  });

  test('an empty input is still an input', () => {
    expect([runText(copy).cpu.r[5], runText(copy, { input: new Uint8Array() }).cpu.r[5]]).toEqual([
      0, 1,
    ]);
  });

  test('print has five formats, and takes K from the field at its line', () => {
    const { lines } = runText(`
        .reg    value, r1
        li      value, 0xb000_0001
        print   "{r1} {value:dec} {R1:BIN} {{{r1:gf}}}"
        .field  x^6+x^3+1
        print   "{r1:gf} {r1:poly} {ac0:poly}"
        rset    v0, r1, 1
        print   "{v0:gf}"`);
    expect(lines).toEqual([
      '0xb000_0001 2952790017 0b1011_0000_0000_0000_0000_0000_0000_0001 {10110000}',
      '101100 x^5+x^3+x^2 0',
      `[000000 101100${' 000000'.repeat(14)}]`,
    ]);
  });
});
