// A textbook Reed-Solomon codec to judge the samples by. It shares no code with core/, and no
// method with the samples: log tables, long division, and Euclid's algorithm for the key equation.

export interface Code {
  /** The field's polynomial. */
  field: number;
  n: number;
  k: number;
  /** The roots are α^(step·(first+i)). */
  first: number;
  step: number;
}

export const DVB: Code = { field: 0x11d, n: 204, k: 188, first: 0, step: 1 };
export const MPE_FEC: Code = { field: 0x11d, n: 255, k: 191, first: 0, step: 1 };

/** Coefficients, lowest power first, with no leading zeros. */
type Polynomial = number[];

function arithmetic(field: number) {
  const size = 2 ** Math.floor(Math.log2(field));
  const order = size - 1;

  const powersOf = (base: number) => {
    const powers = [1];
    for (;;) {
      let next = 0;
      for (let bit = size >> 1; bit > 0; bit >>= 1) {
        next <<= 1;
        if (next & size) next ^= field;
        if (base & bit) next ^= powers[powers.length - 1];
      }
      if (next === 1) return powers;
      powers.push(next);
    }
  };

  let generator = 2;
  while (powersOf(generator).length < order) generator++;
  const exp = powersOf(generator);
  const log: number[] = [];
  exp.forEach((element, exponent) => (log[element] = exponent));

  const alpha = (exponent: number) => exp[((exponent % order) + order) % order];
  const times = (a: number, b: number) => (a && b ? alpha(log[a] + log[b]) : 0);
  const over = (a: number, b: number) => (a ? alpha(log[a] - log[b]) : 0);
  return { size, alpha, times, over };
}

function trimmed(coefficients: number[]): Polynomial {
  return coefficients.slice(0, coefficients.findLastIndex((term) => term !== 0) + 1);
}

function sum(a: Polynomial, b: Polynomial): Polynomial {
  const length = Math.max(a.length, b.length);
  return trimmed(Array.from({ length }, (_, i) => (a[i] ?? 0) ^ (b[i] ?? 0)));
}

export function reedSolomon({ field, n, k, first, step }: Code) {
  const { size, alpha, times, over } = arithmetic(field);
  const checks = n - k;
  const roots = Array.from({ length: checks }, (_, i) => alpha(step * (first + i)));
  const locatorPower = (position: number, power: number) =>
    alpha(step * (n - 1 - position) * power);

  const valueAt = (polynomial: Polynomial, x: number) =>
    polynomial.reduceRight((value, term) => times(value, x) ^ term, 0);

  function product(a: Polynomial, b: Polynomial): Polynomial {
    const result = new Array<number>(a.length + b.length).fill(0);
    a.forEach((left, i) => b.forEach((right, j) => (result[i + j] ^= times(left, right))));
    return trimmed(result);
  }

  function divide(dividend: Polynomial, divisor: Polynomial) {
    const rest = [...dividend];
    const quotient = new Array<number>(rest.length).fill(0);
    for (let shift = rest.length - divisor.length; shift >= 0; shift--) {
      quotient[shift] = over(rest[shift + divisor.length - 1], divisor[divisor.length - 1]);
      divisor.forEach((term, i) => (rest[shift + i] ^= times(term, quotient[shift])));
    }
    return { quotient: trimmed(quotient), remainder: trimmed(rest) };
  }

  const generator = roots.reduce((polynomial, root) => product(polynomial, [root, 1]), [1]);

  function syndromesOf(word: Uint8Array) {
    const polynomial = [...word].reverse();
    return roots.map((root) => valueAt(polynomial, root));
  }

  const isCodeword = (word: Uint8Array) => syndromesOf(word).every((value) => value === 0);

  function encode(message: ArrayLike<number>) {
    const word = new Uint8Array(n);
    word.set(message);
    const { remainder } = divide([...word].reverse(), generator);
    remainder.forEach((term, power) => (word[n - 1 - power] = term));
    return word;
  }

  /** Sugiyama's method: Euclid's algorithm on x^checks and the erasures' locator times S(x). */
  function solveKeyEquation(received: Uint8Array, erasures: number[]) {
    const modulus = [...new Array<number>(checks).fill(0), 1];
    let locator = erasures.reduce((all, at) => product(all, [1, locatorPower(at, 1)]), [1]);
    let evaluator = trimmed(product(locator, syndromesOf(received)).slice(0, checks));
    let [lastLocator, lastEvaluator]: Polynomial[] = [[], modulus];
    while (2 * (evaluator.length - 1) >= checks + erasures.length) {
      const { quotient, remainder } = divide(lastEvaluator, evaluator);
      [lastEvaluator, evaluator] = [evaluator, remainder];
      [lastLocator, locator] = [locator, sum(lastLocator, product(quotient, locator))];
    }
    return { locator, evaluator };
  }

  /** The codeword with 2·errors + erasures ≤ n−k, if there is one. */
  function decode(received: Uint8Array, erasures: number[] = []) {
    if (erasures.length > checks) return undefined;
    const { locator, evaluator } = solveKeyEquation(received, erasures);
    const derivative = locator.slice(1).map((term, power) => (power % 2 ? 0 : term));
    const word = Uint8Array.from(received, (symbol, position) => {
      const x = locatorPower(position, -1);
      const slope = valueAt(locator, x) === 0 ? valueAt(derivative, x) : 0;
      if (slope === 0) return symbol;
      return symbol ^ times(locatorPower(position, 1 - first), over(valueAt(evaluator, x), slope));
    });
    const errors = word.filter((symbol, at) => symbol !== received[at] && !erasures.includes(at));
    return isCodeword(word) && 2 * errors.length + erasures.length <= checks ? word : undefined;
  }

  /** The word whose message is zero and whose syndromes are these, for building hard cases. */
  function wordWithSyndromes(syndromes: number[]) {
    const word = new Uint8Array(n);
    roots.forEach((root, i) => {
      const basis = divide(generator, [root, 1]).quotient;
      const weight = over(syndromes[i], valueAt(basis, root));
      basis.forEach((term, power) => (word[n - 1 - power] ^= times(term, weight)));
    });
    return word;
  }

  return { size, alpha, times, encode, decode, isCodeword, wordWithSyndromes };
}
