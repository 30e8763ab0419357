// What the runtime does, as events of the protocol.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { formatDiagnostic } from '../core/assembler/report';
import type { Stop } from '../core/machine/engine';
import { faultDiagnostic } from '../core/machine/fault-report';
import { testFailure } from '../core/machine/testing/run';
import { showPath } from '../host/paths';
import type { Adapter } from './adapter';
import type { FaultEvent } from './protocol';
import type { ConsoleText, Voice } from './runtime/console';
import type { Landing } from './runtime/navigator';
import { describePlace } from './runtime/places';
import type { Hit } from './runtime/scanner';

export const THREAD_ID = 1;
/** As `sbs` has them. */
const STATUS = { failedTest: 1, fileError: 2, fault: 3 } as const;

type StopBody = DebugProtocol.StoppedEvent['body'];

const CATEGORIES: Readonly<Record<Voice, string>> = {
  print: 'stdout',
  write: 'stdout',
  log: 'console',
  notice: 'console',
  error: 'stderr',
};

const REASONS: Readonly<Record<Landing['reason'], StopBody>> = {
  entry: { reason: 'entry', description: 'Paused at the start' },
  step: { reason: 'step' },
  pause: { reason: 'pause' },
  trap: { reason: 'breakpoint' },
  end: { reason: 'end', description: 'Paused at the end' },
  writer: { reason: 'data breakpoint', description: 'Paused on the write' },
  edit: { reason: 'goto', description: 'Paused at your edit' },
  unwritten: { reason: 'goto', description: 'Paused' },
};

export function consoleEvent(
  { dialect }: Adapter,
  { voice, text, span }: ConsoleText,
): DebugProtocol.OutputEvent['body'] {
  return { category: CATEGORIES[voice], output: text, ...(span && dialect.writeSpan(span)) };
}

function describeHits(hits: readonly Hit[]): StopBody {
  const { kind, place } = (hits.find(({ trap }) => trap.place) ?? hits[0]).trap;
  return {
    reason: kind === 'line' ? 'breakpoint' : `${kind} breakpoint`,
    description: place && `Paused on a write to ${describePlace(place)}`,
    hitBreakpointIds: hits.map(({ trap }) => trap.id),
  };
}

function describeStop(adapter: Adapter, { reason, site, end, hits = [] }: Landing): StopBody {
  if (reason === 'end' && end?.reason === 'fault') {
    return { reason: 'exception', description: 'Paused on a fault', text: end.fault.message };
  }
  if (reason !== 'trap') return REASONS[reason];
  const shown = hits.filter((hit) => hit.trap.place ?? hit.site.level === site.level);
  for (const { problem } of shown) {
    if (problem) adapter.console.say('error', `The breakpoint's condition failed: ${problem}`);
  }
  return describeHits(shown);
}

export function reportStop(adapter: Adapter, landing: Landing): void {
  const { machine } = adapter.runtime;
  const { reason, end } = landing;
  if (reason === 'end' && end?.reason === 'fault') {
    const { message, code, mismatch } = end.fault;
    const { file: path, line } = machine.program.instructions[machine.cpu.pc].span;
    adapter.send('sandblaster/fault', { message, code, path, line, mismatch } satisfies FaultEvent);
  }
  const body = describeStop(adapter, landing);
  adapter.send('stopped', { ...body, threadId: THREAD_ID, allThreadsStopped: true });
}

/** For a request after which a client would not expect the program to be running. */
export function reportContinued(adapter: Adapter): void {
  adapter.send('continued', { threadId: THREAD_ID, allThreadsContinued: true });
}

/** Tells the console how the run ended, and gives its exit status. */
function conclude({ runtime, console, options }: Adapter, end: Stop): number {
  const { machine, launch } = runtime;
  const fault = end.reason === 'fault' ? faultDiagnostic(machine, end.fault) : undefined;
  const failure = launch.test && testFailure(machine, launch.test, end);
  const diagnostic = failure?.diagnostic ?? fault;
  if (diagnostic) {
    const text = formatDiagnostic(diagnostic, (file) => showPath(file, options?.cwd));
    console.say('error', [text, ...(failure?.bits ?? [])].join('\n'), diagnostic.span);
    return fault ? STATUS.fault : STATUS.failedTest;
  }
  const { exitStatus } = machine.cpu;
  if (launch.test) console.say('notice', 'The test passed.');
  else if (exitStatus !== 0) console.say('notice', `The program ended with status ${exitStatus}.`);
  return exitStatus;
}

export function reportEnd(adapter: Adapter, end: Stop | Error): void {
  if (end instanceof Error) adapter.console.say('error', end.message);
  const exitCode = end instanceof Error ? STATUS.fileError : conclude(adapter, end);
  adapter.send('exited', { exitCode });
  adapter.send('terminated');
}
