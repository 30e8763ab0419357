/** Shift-and-reduce multiplication (FIPS-197's repeated `xtime`), which forms no long product. */
export function referenceMultiply(a: number, b: number, polynomial: number) {
  let sum = 0;
  for (let addend = a, rest = b; rest > 0; rest >>= 1) {
    if (rest & 1) sum ^= addend;
    addend = Math.min(addend << 1, (addend << 1) ^ polynomial);
  }
  return sum;
}

/** OEIS A001037 and A011260, by degree. */
export const IRREDUCIBLE_COUNTS = [
  1, 2, 1, 2, 3, 6, 9, 18, 30, 56, 99, 186, 335, 630, 1161, 2182, 4080,
];
export const PRIMITIVE_COUNTS = [
  0, 1, 1, 2, 2, 6, 6, 18, 16, 48, 60, 176, 144, 630, 756, 1800, 2048,
];
