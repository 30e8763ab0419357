import fs from 'node:fs';
import type { Host } from '../core/isa/cpu';
import { Input } from './input';
import { Output } from './output';

function isSameStream(a: Output, b: Output): boolean {
  const [first, second] = [a, b].map(({ descriptor }) => fs.fstatSync(descriptor));
  return first.ino !== 0 && first.ino === second.ino && first.dev === second.dev;
}

/** A run that goes forwards only, on files or the standard streams. `print` goes to stderr. */
export class StreamHost implements Host {
  readonly input?: Input;
  readonly hasInput: boolean;
  readonly mergesWrites = true;
  private readonly output: Output;
  private readonly console: Output;

  /** The input is opened first, so that a missing one leaves the output file alone. */
  constructor(inputPath: string | undefined, outputPath: string) {
    this.input = inputPath === undefined ? undefined : new Input(inputPath);
    this.hasInput = this.input !== undefined;
    this.output = Output.open(outputPath);
    const standardError = Output.standardError();
    // On one terminal or pipe, one buffer keeps bytes and lines in the order of the program.
    this.console = isSameStream(this.output, standardError) ? this.output : standardError;
    if (this.input) this.input.beforeWaiting = () => this.flush();
  }

  read(target: Uint8Array, position: number): number {
    return this.input?.read(target, position) ?? 0;
  }

  peek(position: number): Uint8Array | undefined {
    return this.input?.peek(position);
  }

  write(bytes: Uint8Array): void {
    this.output.write(bytes);
  }

  print(line: string): void {
    this.console.write(Buffer.from(`${line}\n`));
  }

  flush(): void {
    this.console.flush();
    this.output.flush();
  }

  close(): void {
    this.input?.close();
    try {
      this.console.flush();
    } finally {
      this.output.close();
    }
  }
}
