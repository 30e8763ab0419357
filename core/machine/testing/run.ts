import type { Diagnostic } from '../../assembler/diagnostics';
import { formatCount } from '../../gf/notation';
import type { Program, Test } from '../../assembler/program';
import { SILENT_HOST } from '../../isa/cpu';
import { Fault } from '../../isa/fault';
import type { Stop } from '../engine';
import { faultDiagnostic } from '../fault-report';
import { isFinal, Machine, type MachineOptions } from '../machine';
import { mismatchLines, mismatchSummary } from './mismatch';

const SLICE_STEPS = 4_000_000;
const KEPT_CHARACTERS = 100_000;

export interface TestFailure {
  readonly diagnostic: Diagnostic;
  /** For a failed `expect`: both sides as aligned bits. */
  readonly bits: readonly string[];
}

export interface TestOutcome {
  readonly machine: Machine;
  readonly failure?: TestFailure;
  readonly printed: readonly string[];
}

/** What a test prints, up to a limit, as an endless loop would fill the memory. */
class Transcript {
  private readonly kept: string[] = [];
  private characters = 0;
  private dropped = 0;

  add(line: string): void {
    if (this.characters < KEPT_CHARACTERS) this.kept.push(line);
    else this.dropped++;
    this.characters += line.length + 1;
  }

  lines(): string[] {
    const rest = this.dropped > 0 ? [`(and ${formatCount(this.dropped)} more lines)`] : [];
    return [...this.kept, ...rest];
  }
}

function faultFailure(machine: Machine, fault: Fault): TestFailure {
  const diagnostic = faultDiagnostic(machine, fault);
  const { mismatch } = fault;
  if (!mismatch) return { diagnostic, bits: [] };
  const message = mismatchSummary(mismatch);
  return { diagnostic: { ...diagnostic, message }, bits: mismatchLines(mismatch) };
}

function earlyEnd({ program, cpu }: Machine, { reason }: Stop): string {
  if (reason === 'halted') {
    return `'${program.instructions[cpu.pc].definition.mnemonic}' ended the run`;
  }
  return cpu.pc === program.end
    ? 'the run went past the last instruction'
    : "the run reached another test's end";
}

/** Why a run that has come to its final `stop` fails `test`; nothing if it passes. */
export function testFailure(machine: Machine, test: Test, stop: Stop): TestFailure | undefined {
  if (stop.reason === 'fault') return faultFailure(machine, stop.fault);
  if (stop.reason === 'ended' && machine.cpu.pc === test.end) return undefined;
  const message = `${earlyEnd(machine, stop)} before this test reached its .endtest`;
  const diagnostic = faultDiagnostic(machine, new Fault('fail', message));
  return { diagnostic: { ...diagnostic, code: 'test-unfinished' }, bits: [] };
}

/** Runs one test on a fresh machine with no input. What it writes is dropped. */
export function runTest(
  program: Program,
  test: Test,
  options: Pick<MachineOptions, 'maxSteps' | 'engine'>,
): TestOutcome {
  const transcript = new Transcript();
  const host = { ...SILENT_HOST, print: (line: string) => transcript.add(line) };
  const machine = new Machine(program, { ...options, host, test });
  let stop: Stop;
  do stop = machine.run(SLICE_STEPS);
  while (!isFinal(stop));
  return { machine, failure: testFailure(machine, test, stop), printed: transcript.lines() };
}
