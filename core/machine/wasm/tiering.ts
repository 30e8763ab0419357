// When to translate, and how much. It counts steps and bytes, not time, so that it repeats exactly.
import type { Page } from './outline';
import type { Runtime } from './runtime';

/** Interpreted steps between two looks for hot pages. A shorter run translates nothing. */
const REVIEW_STEPS = 20_000;
/** A look reads every instruction's count, so a large program gets them more seldom. */
const REVIEW_ROUNDS = 8;
/** A page is hot after this many interpreted steps for each of its instructions. */
const HOT_ROUNDS = 12;
/** The code that may be made on trust. More must be paid for by steps that ran translated. */
const ADVANCE_BYTES = 200_000;
const STEPS_PER_EARNED_BYTE = 50;
/** A slice is short so that its caller can answer soon: translating must not stretch it. */
const SLICE_BYTES = 10_000;
const STEPS_PER_SLICE_BYTE = 50;

function stepsIn({ start, end }: Page, counts: Float64Array): number {
  let steps = 0;
  for (let pc = start; pc < end; pc++) steps += counts[pc];
  return steps;
}

export class Tiering {
  /** The steps that the interpreter may run before `review` is due. */
  stepsToReview: number;
  translatedSteps = 0;
  private readonly interval: number;
  private sliceBytes = 0;

  /** If `eager`, every page is hot from the start. */
  constructor(
    private readonly counts: Float64Array,
    private readonly eager: boolean,
  ) {
    this.interval = Math.max(REVIEW_STEPS, REVIEW_ROUNDS * counts.length);
    this.stepsToReview = eager ? 0 : this.interval;
  }

  startSlice(budget: number): void {
    this.sliceBytes = Math.max(SLICE_BYTES, budget / STEPS_PER_SLICE_BYTE);
  }

  /** Loads the hottest pages that the allowances cover, and gives them. */
  review(runtime: Runtime): Page[] {
    const { translations } = runtime;
    const earned = ADVANCE_BYTES + this.translatedSteps / STEPS_PER_EARNED_BYTE;
    this.stepsToReview = this.interval;
    return this.hotPages(runtime).filter((page) => {
      const before = translations.codeBytes;
      if (!translations.has(page) && (before >= earned || this.sliceBytes <= 0)) return false;
      runtime.load(page);
      this.sliceBytes -= translations.codeBytes - before;
      return true;
    });
  }

  private hotPages({ translations, loaded }: Runtime): Page[] {
    const isHot = (page: Page, steps: number): boolean =>
      this.eager || steps > (translations.has(page) ? 0 : HOT_ROUNDS * (page.end - page.start));
    return translations.outline.pages
      .filter((page) => !loaded.has(page))
      .map((page) => ({ page, steps: stepsIn(page, this.counts) }))
      .filter(({ page, steps }) => isHot(page, steps))
      .sort((a, b) => b.steps - a.steps)
      .map(({ page }) => page);
  }
}
