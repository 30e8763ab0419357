// How far a long run has come through its input file, on a terminal's stderr.
import type * as CliProgress from 'cli-progress';
import { STANDARD_STREAM } from '../host/input';
import { StreamHost } from '../host/stream-host';

const DELAY_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const UNITS = ['B', 'kB', 'MB', 'GB', 'TB'];

function formatBytes(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), UNITS.length - 1);
  return `${(bytes / 1000 ** power).toFixed(power === 0 ? 0 : 1)} ${UNITS[power]}`;
}

/** Most runs end before a bar is due, so its library, and Node's for terminals, load only now. */
function createBar(mayShare: boolean): CliProgress.SingleBar | undefined {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return undefined;
  if (mayShare && process.stdout.isTTY) return undefined;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a run cannot await
  const { SingleBar, Presets } = require('cli-progress') as typeof CliProgress;
  const format = '{bar} {percentage}%  {done} of {size}  {rate}/s  {left} s left';
  // With `linewrap` it changes no terminal mode, so Ctrl+C leaves nothing to undo.
  const options = { format, barsize: 24, clearOnComplete: true, linewrap: true, fps: 1000 };
  return new SingleBar(options, Presets.shades_classic);
}

/** A `StreamHost` that draws the bar, and keeps it out of the way of what the program prints. */
export class ProgressHost extends StreamHost {
  private readonly started = Date.now();
  private due = this.started + DELAY_MILLISECONDS;
  private bar?: CliProgress.SingleBar;

  constructor(
    inputPath: string | undefined,
    private readonly outputPath: string,
  ) {
    super(inputPath, outputPath);
  }

  /** Call it between slices, after `flush`. */
  showProgress(bytesRead: number): void {
    const size = this.input?.size;
    const now = Date.now();
    if (!size || now < this.due) return;
    this.bar ??= createBar(this.outputPath === STANDARD_STREAM);
    this.due = this.bar ? now + REDRAW_MILLISECONDS : Infinity;
    const rate = (1000 * bytesRead) / (now - this.started);
    const texts = {
      done: formatBytes(bytesRead),
      size: formatBytes(size),
      rate: formatBytes(rate),
      left: rate > 0 ? Math.ceil(Math.max(size - bytesRead, 0) / rate) : '?',
    };
    if (this.bar?.isActive) this.bar.update(bytesRead, texts);
    else this.bar?.start(size, bytesRead, texts);
  }

  override print(line: string): void {
    this.bar?.stop();
    super.print(line);
  }

  override close(): void {
    this.bar?.stop();
    super.close();
  }
}
