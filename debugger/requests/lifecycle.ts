import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Adapter } from '../adapter';
import { Dialect } from '../dialect';
import { reportContinued } from '../events';
import type { LaunchOptions } from '../protocol';
import { describeBreakpoint, END_FILTER } from './breakpoints';
import type { Requests } from './request';

const CAPABILITIES: DebugProtocol.Capabilities = {
  exceptionBreakpointFilters: [END_FILTER],
  supportsBreakpointLocationsRequest: true,
  supportsClipboardContext: true,
  supportsCompletionsRequest: true,
  supportsConditionalBreakpoints: true,
  supportsConfigurationDoneRequest: true,
  supportsDataBreakpointBytes: true,
  supportsDataBreakpoints: true,
  supportsDisassembleRequest: true,
  supportsEvaluateForHovers: true,
  supportsExceptionInfoRequest: true,
  supportsFunctionBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsInstructionBreakpoints: true,
  supportsLogPoints: true,
  supportsReadMemoryRequest: true,
  supportsRestartRequest: true,
  supportsSetExpression: true,
  supportsSetVariable: true,
  supportsStepBack: true,
  supportsSteppingGranularity: true,
  supportsValueFormattingOptions: true,
  supportsWriteMemoryRequest: true,
};

function launch(adapter: Adapter, options: LaunchOptions): void {
  const paths = (['program', 'input', 'output', 'cwd'] as const).map((name) => {
    const given = options[name];
    return [name, typeof given === 'string' ? adapter.dialect.readPath(given) : given] as const;
  });
  adapter.launch({ ...options, ...Object.fromEntries(paths) });
  for (const breakpoint of adapter.breakpoints.all) {
    const described = describeBreakpoint(adapter, breakpoint);
    adapter.send('breakpoint', { reason: 'changed', breakpoint: described });
  }
}

export const LIFECYCLE_REQUESTS: Requests = {
  initialize(adapter, features: DebugProtocol.InitializeRequestArguments) {
    adapter.dialect = new Dialect(features);
    adapter.afterAnswer(() => adapter.send('initialized'));
    return CAPABILITIES;
  },

  launch,

  configurationDone: (adapter) => adapter.finishConfiguration(),

  restart(adapter, args: { arguments?: LaunchOptions }) {
    if (!adapter.options) throw new Error('no program has been launched');
    const { noDebug } = adapter.options;
    launch(adapter, args.arguments?.program ? { noDebug, ...args.arguments } : adapter.options);
    reportContinued(adapter);
  },

  disconnect(adapter) {
    adapter.stop();
    adapter.afterAnswer(() => adapter.connection.leave());
  },
};
