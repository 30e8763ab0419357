import { isUtf8 } from 'node:buffer';
import { formatCount } from '../../core/gf/notation';
import type { Cpu, Host } from '../../core/isa/cpu';
import type { Input } from '../../host/input';
import type { Output } from '../../host/output';
import type { DebugConsole } from './console';

const BYTES_SHOWN = 256;
/** The work of one call, in bytes' worth, and how much work goes by between looks at the clock. */
const CALL_WORK = 256;
const WORK_BETWEEN_CHECKS = 1 << 14;

/** Text stays text; anything else becomes a line of hex. */
function showBytes(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const text = isUtf8(buffer) ? buffer.toString() : undefined;
  if (text !== undefined && !/[^\P{Cc}\t\r\n]/u.test(text)) return text;
  const hex = buffer.toString('hex', 0, BYTES_SHOWN).replace(/..(?!$)/g, '$& ');
  return `${hex}${bytes.length > BYTES_SHOWN ? ` … (${formatCount(bytes.length)} bytes)` : ''}\n`;
}

/** The streams of a run that may go over the same ground again. Only what is new goes out. */
export class ReplayHost implements Host {
  readonly hasInput: boolean;
  readonly mergesWrites: boolean;
  /** Called now and then, because a slice that is full of host calls takes far longer. */
  whileBusy?: () => void;
  private bytesWritten = 0;
  private linesPrinted = 0;
  private work = 0;

  constructor(
    private readonly console: DebugConsole,
    private readonly input?: Input,
    private readonly output?: Output,
  ) {
    this.hasInput = input !== undefined;
    this.mergesWrites = output !== undefined;
  }

  read(target: Uint8Array, position: number): number {
    this.account(target.length);
    return this.input?.read(target, position) ?? 0;
  }

  peek(position: number): Uint8Array | undefined {
    return this.input?.peek(position);
  }

  write(bytes: Uint8Array, position: number): void {
    this.account(bytes.length);
    const news = bytes.subarray(this.bytesWritten - position);
    if (news.length === 0) return;
    this.bytesWritten += news.length;
    if (this.output) this.output.write(news);
    else this.console.add('write', showBytes(news));
  }

  print(line: string, position: number): void {
    this.account(line.length);
    if (position < this.linesPrinted) return;
    this.linesPrinted = position + 1;
    this.console.add('print', `${line}\n`);
  }

  /** Takes back what the old future wrote. */
  startNewFuture({ bytesWritten, linesPrinted }: Cpu): void {
    if (bytesWritten < this.bytesWritten) this.output?.truncate(bytesWritten);
    this.bytesWritten = bytesWritten;
    this.linesPrinted = linesPrinted;
  }

  flush(): void {
    this.output?.flush();
  }

  close(): void {
    this.input?.close();
    this.output?.close();
  }

  private account(bytes: number): void {
    this.work += CALL_WORK + bytes;
    if (this.work < WORK_BETWEEN_CHECKS) return;
    this.work = 0;
    this.whileBusy?.();
  }
}
