import type { DebugProtocol } from '@vscode/debugprotocol';
import { formatDiagnostic } from '../../core/assembler/report';
import { faultDiagnostic } from '../../core/machine/fault-report';
import { mismatchLines } from '../../core/machine/testing/mismatch';
import { showPath } from '../../host/paths';
import { THREAD_ID } from '../events';
import { stackOf } from '../runtime/stack';
import { writeReference } from './memory';
import type { Body, Requests } from './request';

export const STACK_REQUESTS: Requests = {
  threads: ({ options }) => ({ threads: [{ id: THREAD_ID, name: options?.test ?? 'main' }] }),

  stackTrace({ runtime, dialect }, { startFrame = 0, levels }: DebugProtocol.StackTraceArguments) {
    const stack = stackOf(runtime);
    const stackFrames = stack
      .slice(startFrame, levels ? startFrame + levels : undefined)
      .map(({ name, site }, index): DebugProtocol.StackFrame => ({
        id: startFrame + index + 1,
        name,
        ...dialect.writeSpan(runtime.code.spanOf(site)),
        instructionPointerReference: writeReference(site.pc),
      }));
    return { stackFrames, totalFrames: stack.length };
  },

  exceptionInfo({ runtime, options }): Body<DebugProtocol.ExceptionInfoResponse> {
    const { end } = runtime.here;
    if (end?.reason !== 'fault') throw new Error('the program has not stopped on a fault');
    const { code, message, mismatch } = end.fault;
    const diagnostic = faultDiagnostic(runtime.machine, end.fault);
    const [, ...notes] = formatDiagnostic(diagnostic, (file) => showPath(file, options?.cwd)).split(
      '\n',
    );
    const stackTrace = [...(mismatch ? mismatchLines(mismatch) : []), ...notes].join('\n');
    return {
      exceptionId: code,
      description: message,
      breakMode: 'always',
      details: { message, stackTrace },
    };
  },
};
