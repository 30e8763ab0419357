import type { DebugProtocol } from '@vscode/debugprotocol';
import { counted } from '../../core/gf/notation';
import { quoted } from '../../core/assembler/diagnostics';
import { formatPlace } from '../../core/assembler/report';
import { showPath } from '../../host/paths';
import type { Adapter } from '../adapter';
import { reportContinued } from '../events';
import type { CustomRequests } from '../protocol';
import type { StepKind } from '../runtime/steps';
import { parseDebugExpression, placeOf } from '../values/expressions';
import type { Requests } from './request';

type WhoWrote = CustomRequests['sandblaster/whoWrote'];

const byInstruction = ({ granularity }: DebugProtocol.NextArguments): boolean =>
  granularity === 'instruction';

function step(kind: StepKind): Requests[string] {
  return ({ runtime }, args: DebugProtocol.NextArguments) =>
    runtime.step(kind, byInstruction(args));
}

async function whoWrote(adapter: Adapter, args: WhoWrote['args']): Promise<WhoWrote['body']> {
  const { expression, frameId } = args;
  const { runtime } = adapter;
  const place = placeOf(adapter.view(frameId), parseDebugExpression(expression).tree);
  if (!place) throw new Error(`${quoted(expression)} is no register, lane or place in memory`);
  const origin = runtime.machine.steps;
  const search = runtime.whoWrote(place);
  reportContinued(adapter);
  const landing = await search;
  if (landing?.reason === 'edit') return { found: true, message: `You set ${expression} here.` };
  if (landing?.reason === 'unwritten') {
    return { found: false, message: `No instruction has written ${expression} since the start.` };
  }
  if (landing?.reason !== 'writer') return { found: false, message: 'The search was stopped.' };
  const { definition, span } = runtime.code.instructions[landing.site.pc];
  const where = formatPlace(span, (file) => showPath(file, adapter.options?.cwd));
  const distance = origin - runtime.machine.steps;
  const when = `${counted(distance, 'instruction')} back`;
  return {
    found: true,
    message: `${definition.mnemonic} at ${where} wrote ${expression}, ${when}.`,
  };
}

export const EXECUTION_REQUESTS: Requests = {
  continue({ runtime }) {
    if (!runtime.isRunning) runtime.continue();
    return { allThreadsContinued: true };
  },
  next: step('over'),
  stepIn: step('in'),
  stepOut: step('out'),
  stepBack: ({ runtime }, args: DebugProtocol.StepBackArguments) =>
    runtime.stepBack(byInstruction(args)),
  reverseContinue: ({ runtime }) => runtime.reverseContinue(),
  pause(adapter) {
    const { runtime } = adapter;
    adapter.afterAnswer(() => runtime.pause());
  },
  'sandblaster/whoWrote': whoWrote,
};
