import { formatHex } from '../gf/notation';

export type FaultCode =
  | 'bad-address'
  | 'return-stack-overflow'
  | 'bad-exit-status'
  | 'expect-failed'
  | 'fail'
  | 'step-limit';

/** A register, lane or byte that an `expect` found wrong. */
export interface Difference {
  /** The lane, or the byte's offset; 0 for a scalar register. */
  readonly index: number;
  readonly actual: number;
  readonly expected: number;
}

export interface Mismatch {
  readonly unit: 'register' | 'lane' | 'byte';
  readonly width: 8 | 16 | 32;
  /** The first `LISTED_DIFFERENCES` of them. */
  readonly differences: readonly Difference[];
  readonly total: number;
}

const LISTED_DIFFERENCES = 16;

/** Thrown by an instruction before it has changed anything. */
export class Fault extends Error {
  constructor(
    readonly code: FaultCode,
    message: string,
    readonly mismatch?: Mismatch,
  ) {
    super(message);
  }
}

const UNIT_WIDTHS = { register: 32, lane: 16, byte: 8 } as const;

function describeMismatch({ unit, width, differences, total }: Mismatch): string {
  const sides = differences.map(({ index, actual, expected }) => {
    const place = unit === 'register' ? '' : `${unit} ${index}: `;
    return `${place}expected ${formatHex(expected, width)}, found ${formatHex(actual, width)}`;
  });
  const unlisted = total - differences.length;
  return [...sides, ...(unlisted > 0 ? [`and ${unlisted} more`] : [])].join('; ');
}

export function expectEqual(
  unit: Mismatch['unit'],
  actual: ArrayLike<number>,
  expected: ArrayLike<number>,
): void {
  const differences: Difference[] = [];
  let total = 0;
  for (let index = 0; index < actual.length; index++) {
    if (actual[index] !== expected[index] && total++ < LISTED_DIFFERENCES) {
      differences.push({ index, actual: actual[index], expected: expected[index] });
    }
  }
  if (total === 0) return;
  const mismatch = { unit, width: UNIT_WIDTHS[unit], differences, total };
  throw new Fault('expect-failed', describeMismatch(mismatch), mismatch);
}
