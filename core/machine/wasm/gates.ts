// Breakpoints need no new translation. A block runs only if the fuel is at least `gate | length`,
// unsigned, so a gate that no fuel can pass leaves the block to the interpreter.

const OPEN = 0;
const CLOSED_AT_START = -2;
const CLOSED_INSIDE = -1;
/** The bits that a length can have. */
const LENGTH_BITS = 0xff;

export class Gates {
  private breakpoints?: ReadonlySet<number>;
  private exempted?: number;

  constructor(
    private readonly gates: Int32Array,
    private readonly blockOf: Int32Array,
  ) {}

  closeFor(breakpoints: ReadonlySet<number> | undefined): void {
    if (breakpoints === this.breakpoints) return;
    const { gates, blockOf } = this;
    for (const pc of this.breakpoints ?? []) gates[blockOf[pc]] = OPEN;
    for (const pc of breakpoints ?? []) {
      gates[blockOf[pc]] |= blockOf[pc] === pc ? CLOSED_AT_START : CLOSED_INSIDE;
    }
    this.breakpoints = breakpoints;
  }

  /** Lets a run resume from a breakpoint at `pc`: that gate passes the returned fuel, and no less. */
  exempt(pc: number, fuel: number): number {
    if (this.gates[pc] !== CLOSED_AT_START || fuel < LENGTH_BITS) return fuel;
    this.exempted = pc;
    return (this.gates[pc] = (fuel - LENGTH_BITS) | LENGTH_BITS);
  }

  endExemption(): void {
    if (this.exempted !== undefined) this.gates[this.exempted] = CLOSED_AT_START;
    this.exempted = undefined;
  }
}
