// Polynomials over GF(2) as right-aligned numbers: bit i is the coefficient of x^i.

/** The highest power present; -1 for the zero polynomial. */
export function degreeOf(polynomial: number): number {
  return 31 - Math.clz32(polynomial);
}

/** The product of two polynomials whose degrees sum to at most 31. */
export function carrylessProduct(a: number, b: number): number {
  let product = 0;
  for (let rest = a, addend = b; rest !== 0; rest >>>= 1, addend <<= 1) {
    product ^= addend & -(rest & 1);
  }
  return product >>> 0;
}

export function remainderOf(dividend: number, divisor: number): number {
  const degree = degreeOf(divisor);
  let rest = dividend;
  while (degreeOf(rest) >= degree) rest ^= divisor << (degreeOf(rest) - degree);
  return rest >>> 0;
}

/** The smallest proper factor, or `undefined` if the polynomial is irreducible. */
export function smallestFactor(polynomial: number): number | undefined {
  for (let factor = 2; 2 * degreeOf(factor) <= degreeOf(polynomial); factor++) {
    if (remainderOf(polynomial, factor) === 0) return factor;
  }
  return undefined;
}

export function irreduciblePolynomials(degree: number): number[] {
  const found: number[] = [];
  for (let polynomial = 1 << degree; polynomial < 2 << degree; polynomial++) {
    if (smallestFactor(polynomial) === undefined) found.push(polynomial);
  }
  return found;
}
