import type { Host } from '../isa/cpu';

/** A host without files: it hands a program `input`, and keeps what that writes and prints. */
export class MemoryHost implements Host {
  readonly hasInput: boolean;
  /** What `print` has printed. */
  readonly lines: string[] = [];
  private readonly input: Uint8Array;
  private written = new Uint8Array();
  private length = 0;

  constructor(input?: Uint8Array) {
    this.hasInput = input !== undefined;
    this.input = input ?? new Uint8Array();
  }

  /** What `write` has written. */
  get output(): Uint8Array {
    return this.written.slice(0, this.length);
  }

  read(target: Uint8Array, position: number): number {
    const bytes = this.input.subarray(position, position + target.length);
    target.set(bytes);
    return bytes.length;
  }

  write(bytes: Uint8Array, position: number): void {
    this.length = position + bytes.length;
    if (this.length > this.written.length) {
      const larger = new Uint8Array(2 * this.length);
      larger.set(this.written);
      this.written = larger;
    }
    this.written.set(bytes, position);
  }

  print(line: string): void {
    this.lines.push(line);
  }
}
