import { test } from 'vitest';
import { seededRandom, type Random } from '../support/random';

/** `FUZZ_SCALE=100 FUZZ_SEED=7 npx vitest run test/fuzz` is the long run. */
const SCALE = Number(process.env.FUZZ_SCALE ?? 1);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

/** Tries `check` on `rounds` inputs from `make`, and shows the one that fails. */
export function fuzz<T>(
  name: string,
  rounds: number,
  make: (random: Random) => T,
  check: (input: T) => void,
) {
  test(name, { timeout: 120_000 * SCALE }, () => {
    const random = seededRandom(SEED);
    for (let round = 0; round < rounds * SCALE; round++) {
      const input = make(random);
      try {
        check(input);
      } catch (cause) {
        throw new Error(`round ${round} of seed ${SEED}: ${JSON.stringify(input)}`, { cause });
      }
    }
  });
}
