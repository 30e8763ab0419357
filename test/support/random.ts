/** A seeded xorshift generator, so that a failing case repeats. */
export function seededRandom(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  const word = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
  const below = (bound: number) => Math.floor((word() / 2 ** 32) * bound);
  return {
    word,
    below,
    pick: <T>(items: readonly T[]) => items[below(items.length)],
    bytes: (length: number) => Uint8Array.from({ length }, () => below(256)),
    /** `count` different numbers below `bound`. */
    distinct(count: number, bound: number) {
      const chosen = new Set<number>();
      while (chosen.size < count) chosen.add(below(bound));
      return [...chosen];
    },
  };
}

export type Random = ReturnType<typeof seededRandom>;
