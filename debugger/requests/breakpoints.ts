import type { DebugProtocol } from '@vscode/debugprotocol';
import { findRegister } from '../../core/isa/registers';
import type { Adapter } from '../adapter';
import type { Breakpoint, BreakpointSpec, Target } from '../runtime/breakpoints';
import { sourceKey } from '../runtime/launch';
import { describePlace, type Place } from '../runtime/places';
import { memoryPlace, numberOf, parseDebugExpression, placeOf } from '../values/expressions';
import { writeReference } from './memory';
import type { Body, Requests } from './request';
import { rowNamed } from './variables';

/** A fault always stops the run, so this is the only filter. */
export const END_FILTER: DebugProtocol.ExceptionBreakpointsFilter = {
  filter: 'end',
  label: 'End of the run',
  description: 'Stop when the program ends, so that you can walk back from there.',
  default: false,
};

export function describeBreakpoint(
  { dialect }: Adapter,
  { id, spec, trap, span, problem }: Breakpoint,
): DebugProtocol.Breakpoint {
  if (problem !== undefined) return { id, verified: false, reason: 'failed', message: problem };
  if (!trap) return { id, verified: false, reason: 'pending' };
  // With a column, an editor would draw the breakpoint inside the line.
  const place = span && {
    source: dialect.writeSource(span.file),
    line: dialect.writeLine(span.line),
  };
  const { target } = spec;
  const instructionReference =
    target.kind === 'instruction' ? writeReference(target.pc) : undefined;
  return { id, verified: true, ...place, instructionReference };
}

function replace<Given extends Omit<BreakpointSpec, 'target'>>(
  adapter: Adapter,
  group: string,
  given: readonly Given[] = [],
  targetOf: (breakpoint: Given) => Target,
): Body<DebugProtocol.SetBreakpointsResponse> {
  const specs = given.map((breakpoint) => {
    const { condition, hitCondition, logMessage } = breakpoint;
    return { target: targetOf(breakpoint), condition, hitCondition, logMessage };
  });
  const breakpoints = adapter.breakpoints.set(group, specs);
  return { breakpoints: breakpoints.map((found) => describeBreakpoint(adapter, found)) };
}

/** `r3:0:1` or `:4096:16`. It spells the place out, so that a client can keep it between sessions. */
function writeDataId({ register, offset, length }: Place): string {
  return `${register?.name ?? ''}:${offset}:${length}`;
}

function readDataId(dataId: string): Place | undefined {
  const [, name, offset, length] = /^(\w*):(\d+):(\d+)$/.exec(dataId) ?? [];
  const register = name ? findRegister(name) : undefined;
  const isKnown = name === '' || register !== undefined;
  return isKnown ? { register, offset: Number(offset), length: Number(length) } : undefined;
}

function findData(
  adapter: Adapter,
  {
    variablesReference,
    name,
    frameId,
    bytes,
    asAddress,
  }: DebugProtocol.DataBreakpointInfoArguments,
): { place?: Place; expression?: string } {
  if (variablesReference) {
    const { subject, expression } = rowNamed(adapter, variablesReference, name);
    return { place: subject.place, expression };
  }
  const view = adapter.view(frameId);
  const { tree } = parseDebugExpression(name);
  const named = asAddress ? undefined : placeOf(view, tree);
  if (named && (named.register || !bytes)) return { place: named, expression: name };
  if (!named && !asAddress && !bytes) return {};
  return { place: memoryPlace(view, BigInt(named?.offset ?? numberOf(view, tree)), bytes ?? 1) };
}

function dataBreakpointInfo(
  adapter: Adapter,
  args: DebugProtocol.DataBreakpointInfoArguments,
): Body<DebugProtocol.DataBreakpointInfoResponse> {
  try {
    const { place, expression } = findData(adapter, args);
    if (!place || place.length <= 0)
      throw new Error('only registers, lanes and memory are written');
    const description = expression ?? describePlace(place);
    // An address may be another label's once the program has been edited.
    const canPersist = place.register !== undefined;
    return { dataId: writeDataId(place), description, accessTypes: ['write'], canPersist };
  } catch (error) {
    return { dataId: null, description: (error as Error).message };
  }
}

export const BREAKPOINT_REQUESTS: Requests = {
  setBreakpoints(adapter, { source, breakpoints, lines }: DebugProtocol.SetBreakpointsArguments) {
    const { dialect } = adapter;
    const file = dialect.readSource(source);
    const given: DebugProtocol.SourceBreakpoint[] | undefined =
      breakpoints ?? lines?.map((line) => ({ line }));
    return replace(adapter, `file ${sourceKey(file)}`, given, ({ line }) => ({
      kind: 'line',
      file,
      line: dialect.readLine(line),
    }));
  },

  setFunctionBreakpoints: (adapter, args: DebugProtocol.SetFunctionBreakpointsArguments) =>
    replace(adapter, 'functions', args.breakpoints, ({ name }) => ({ kind: 'function', name })),

  setInstructionBreakpoints: (adapter, args: DebugProtocol.SetInstructionBreakpointsArguments) =>
    replace(adapter, 'instructions', args.breakpoints, ({ instructionReference, offset = 0 }) => ({
      kind: 'instruction',
      pc: Number(instructionReference) + offset,
    })),

  setDataBreakpoints: (adapter, args: DebugProtocol.SetDataBreakpointsArguments) =>
    replace(adapter, 'data', args.breakpoints, ({ dataId, accessType }) => ({
      kind: 'data',
      place: (accessType ?? 'write') === 'write' ? readDataId(dataId) : undefined,
    })),

  dataBreakpointInfo,

  setExceptionBreakpoints(
    adapter,
    { filters = [] }: Partial<DebugProtocol.SetExceptionBreakpointsArguments>,
  ) {
    adapter.breakpoints.stopAtEnd = filters.includes(END_FILTER.filter);
    return { breakpoints: filters.map((filter) => ({ verified: filter === END_FILTER.filter })) };
  },

  breakpointLocations(adapter, args: DebugProtocol.BreakpointLocationsArguments) {
    if (!adapter.isLaunched) return { breakpoints: [] };
    const { dialect, runtime } = adapter;
    const { source, line: first, endLine: last = first } = args;
    const file = runtime.code.findFile(dialect.readPath(source.path ?? '')) ?? '';
    const lines = runtime.code.codeLines(file).map(({ span }) => dialect.writeLine(span.line));
    return {
      breakpoints: lines.filter((line) => line >= first && line <= last).map((line) => ({ line })),
    };
  },
};
