// Data and code are apart: a reference to data is an address, and one to code an instruction's index.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { quoted } from '../../core/assembler/diagnostics';
import { DATA_START } from '../../core/isa/cpu';
import type { Adapter } from '../adapter';
import type { Place } from '../runtime/places';
import { Disassembler } from '../values/disassembly';
import type { Body, Requests } from './request';

const MOST_INSTRUCTIONS = 100_000;

export function writeReference(address: number): string {
  return address < 0 ? String(address) : `0x${address.toString(16).padStart(4, '0')}`;
}

function readReference(reference: string, offset = 0): number {
  const address = Number(String(reference).replaceAll('_', '')) + offset;
  if (!Number.isSafeInteger(address)) throw new Error(`${quoted(String(reference))} is no address`);
  return address;
}

/** Every edit goes through here, so that all views of the value follow. */
export function applyEdit(adapter: Adapter, place: Place, values: ArrayLike<number>): void {
  adapter.runtime.edit(place, values);
  adapter.invalidate();
  if (place.register || !adapter.dialect.features.supportsMemoryEvent) return;
  const body = { memoryReference: writeReference(place.offset), offset: 0, count: values.length };
  adapter.afterAnswer(() => adapter.send('memory', body));
}

function readMemory(
  { runtime }: Adapter,
  { memoryReference, offset, count }: DebugProtocol.ReadMemoryArguments,
): Body<DebugProtocol.ReadMemoryResponse> {
  const { memory } = runtime.machine.cpu;
  const start = readReference(memoryReference, offset);
  const address = writeReference(start);
  if (start < DATA_START) return { address, unreadableBytes: Math.min(count, DATA_START - start) };
  const bytes = memory.subarray(start, start + Math.max(0, count));
  const data = Buffer.from(bytes).toString('base64');
  return { address, data, unreadableBytes: count - bytes.length || undefined };
}

function writeMemory(
  adapter: Adapter,
  { memoryReference, offset, data, allowPartial }: DebugProtocol.WriteMemoryArguments,
): Body<DebugProtocol.WriteMemoryResponse> {
  const { cpu } = adapter.runtime.machine;
  const start = readReference(memoryReference, offset);
  const room = allowPartial ? Math.max(0, cpu.memory.length - start) : undefined;
  const bytes = Buffer.from(data, 'base64').subarray(0, room);
  cpu.checkRange(start, bytes.length);
  if (bytes.length > 0) applyEdit(adapter, { offset: start, length: bytes.length }, bytes);
  return { bytesWritten: bytes.length };
}

function disassemble(
  { runtime, dialect }: Adapter,
  args: DebugProtocol.DisassembleArguments,
): Body<DebugProtocol.DisassembleResponse> {
  const first = readReference(args.memoryReference, args.offset) + (args.instructionOffset ?? 0);
  const disassembler = new Disassembler(runtime.assembly);
  const describe = (pc: number): DebugProtocol.DisassembledInstruction => {
    // Rows outside the program need addresses too: an editor keeps them in that order.
    if (!runtime.code.instructions[pc]) {
      return { address: writeReference(pc), instruction: '', presentationHint: 'invalid' };
    }
    const instruction = runtime.code.instructions[pc];
    const { source, line, column } = dialect.writeSpan(instruction.span);
    const text = disassembler.textOf(instruction);
    const symbol = disassembler.labelAt(pc);
    return {
      address: writeReference(pc),
      instruction: text,
      symbol,
      location: source,
      line,
      column,
    };
  };
  const length = Math.min(args.instructionCount, MOST_INSTRUCTIONS);
  return { instructions: Array.from({ length }, (_, index) => describe(first + index)) };
}

export const MEMORY_REQUESTS: Requests = { readMemory, writeMemory, disassemble };
