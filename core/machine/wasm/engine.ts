import type { Program } from '../../assembler/program';
import type { Cpu } from '../../isa/cpu';
import type { Engine, Progress, Stop, Stops } from '../engine';
import { Interpreter } from '../interpreter';
import { Runtime } from './runtime';
import { Tiering } from './tiering';
import { Translations } from './translations';

interface WasmOptions {
  /** The memory that the `Cpu` lies in. */
  readonly memory: WebAssembly.Memory;
  /** Translate from the first step on. */
  readonly eager: boolean;
}

/**
 * Takes turns between translated code and the interpreter. Translated code does only what goes
 * well. The interpreter does cold code, calls of the host, faults, and the last steps before any stop,
 * so each of those has one definition.
 */
export class WasmEngine implements Engine {
  private readonly interpreter: Interpreter;
  private readonly tiering: Tiering;
  private runtime?: Runtime;

  constructor(
    private readonly program: Program,
    private readonly cpu: Cpu,
    private readonly progress: Progress,
    private readonly options: WasmOptions,
  ) {
    this.interpreter = new Interpreter(program, cpu, progress);
    this.tiering = new Tiering(progress.counts, options.eager);
  }

  run(budget: number, stops: Stops): Stop {
    const { progress, tiering } = this;
    const first = progress.steps;
    const last = first + budget;
    tiering.startSlice(budget);
    for (;;) {
      if (tiering.stepsToReview <= 0) this.translateHotPages();
      const start = progress.steps;
      this.runtime?.run(last - start, stops, start === first);
      const before = progress.steps;
      tiering.translatedSteps += before - start;
      const share = Math.min(last - before, tiering.stepsToReview);
      const stop = this.interpreter.runPart(share, stops, before === first);
      tiering.stepsToReview -= progress.steps - before;
      if (stop.reason !== 'budget' || progress.steps >= last) return stop;
    }
  }

  settleCounts(): void {
    this.interpreter.settleCounts();
    this.runtime?.settleCounts();
  }

  private translateHotPages(): void {
    const { program, options, cpu, progress } = this;
    this.runtime ??= new Runtime(Translations.of(program), options.memory, cpu, progress);
    this.interpreter.settleCounts();
    for (const { traces } of this.tiering.review(this.runtime)) {
      for (const { start } of traces) this.interpreter.handOverAt(start);
    }
  }
}
