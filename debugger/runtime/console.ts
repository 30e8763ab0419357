import { formatCount } from '../../core/gf/notation';
import type { Span } from '../../core/assembler/source';

/** How much the console shows between two stops, so that a flood cannot bury the editor. */
const CONSOLE_LIMITS = { lines: 10_000, characters: 1_000_000, lastLines: 20 } as const;
const LAST_LINE_CHARACTERS = 1000;

/** From `print`, from `write` with no output file, from a logpoint, or from the debugger itself. */
export type Voice = 'print' | 'write' | 'log' | 'notice' | 'error';

export interface ConsoleText {
  readonly voice: Voice;
  text: string;
  readonly span?: Span;
}

/** Gathers text, and hands it on in few pieces. */
export class DebugConsole {
  private pending: ConsoleText[] = [];
  private lines = 0;
  private characters = 0;
  private overflow = 0;
  private tail: ConsoleText[] = [];

  constructor(private readonly show: (text: ConsoleText) => void) {}

  /** Text of the program's making, which counts against the limit. */
  add(voice: Voice, text: string): void {
    this.characters += text.length;
    if (++this.lines <= CONSOLE_LIMITS.lines && this.characters <= CONSOLE_LIMITS.characters) {
      return this.append({ voice, text });
    }
    if (this.overflow === 0) {
      this.append({ voice: 'notice', text: 'The console is full until the next stop.\n' });
    }
    const short = text.length > LAST_LINE_CHARACTERS;
    this.tail[this.overflow++ % CONSOLE_LIMITS.lastLines] = {
      voice,
      text: short ? `${text.slice(0, LAST_LINE_CHARACTERS)}…\n` : text,
    };
  }

  /** A line of the debugger's own. */
  say(voice: Voice, line: string, span?: Span): void {
    this.flush();
    this.show({ voice, text: `${line}\n`, span });
  }

  flush(): void {
    for (const text of this.pending.splice(0)) this.show(text);
  }

  /** At a stop: shows the end of what was held back, and starts counting afresh. */
  settle(): void {
    const { tail, overflow } = this;
    const hidden = overflow - tail.length;
    if (hidden > 0) this.say('notice', `${formatCount(hidden)} lines are left out. The last were:`);
    tail.forEach((_, index) => this.append(tail[(hidden + index) % tail.length]));
    this.flush();
    [this.lines, this.characters, this.overflow, this.tail] = [0, 0, 0, []];
  }

  private append(text: ConsoleText): void {
    const last = this.pending.at(-1);
    if (last?.voice === text.voice) last.text += text.text;
    else this.pending.push(text);
  }
}
