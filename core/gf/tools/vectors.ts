// Test vectors of the six GF instructions, as text for Verilog's $readmemh.
import { norm, product, STAGE_COUNT, type ProductLayout } from '../datapath';
import { SeededRandom } from './random';

const SCALAR_HALVES = 2;
const VECTOR_LANES = 16;
/** Values that a uniform draw seldom gives. One 16-bit draw in eight is one of these. */
const CORNERS = [0x0000, 0xffff, 0x8000, 0x0100, 0xff00, 0x00ff];

/** A register in 16-bit pieces: a scalar's upper half or a vector's lane 0 comes first. */
type Register = readonly number[];

interface Model {
  readonly sourceCount: number;
  readonly sourceLength: number;
  readonly hasJ?: boolean;
  result(sources: Register[], j: number, layout: ProductLayout): Register;
}

const products = ([a, b]: Register[], layout: ProductLayout): number[] =>
  a.map((lane, index) => product(lane, b[index], layout));

/** In the order of their numbers in the text. */
const MODELS = {
  gfmul: {
    sourceCount: 2,
    sourceLength: SCALAR_HALVES,
    result: ([a, b], _, layout) => [product(a[0], b[0], layout), 0],
  },
  gfnormi: {
    sourceCount: 2,
    sourceLength: SCALAR_HALVES,
    hasJ: true,
    result: ([c, p], j) => [norm(c[0], p[0], j), 0],
  },
  rgfmul: {
    sourceCount: 2,
    sourceLength: VECTOR_LANES,
    result: (sources, _, layout) => products(sources, layout),
  },
  rgfnorm: {
    sourceCount: 2,
    sourceLength: VECTOR_LANES,
    hasJ: true,
    result: ([c, p], j) => c.map((lane, index) => norm(lane, p[index], j)),
  },
  rgfmac: {
    sourceCount: 3,
    sourceLength: VECTOR_LANES,
    result: (sources, _, layout) =>
      products(sources, layout).map((lane, index) => lane ^ sources[2][index]),
  },
  rgfmulred: {
    sourceCount: 2,
    sourceLength: VECTOR_LANES,
    result: (sources, _, layout) => [
      products(sources, layout).reduce((sum, lane) => sum ^ lane),
      0,
    ],
  },
} satisfies Record<string, Model>;

export type GfMnemonic = keyof typeof MODELS;
export const GF_MNEMONICS = Object.keys(MODELS) as GfMnemonic[];

export interface VectorOptions {
  /** Cases of each instruction. */
  readonly count: number;
  readonly seed: number;
  readonly product: ProductLayout;
}

function hexWord(register: Register): string {
  return register.map((piece) => piece.toString(16).padStart(4, '0')).join('');
}

function* caseLines(mnemonic: GfMnemonic, options: VectorOptions): Generator<string> {
  const model: Model = MODELS[mnemonic];
  const number = GF_MNEMONICS.indexOf(mnemonic);
  // A stream of its own, so that an instruction's cases are the same whichever others are chosen.
  const random = new SeededRandom(options.seed ^ (number << 28));
  const draw = (): number =>
    random.below(8) === 0 ? CORNERS[random.below(CORNERS.length)] : random.below(0x10000);
  for (let index = 0; index < options.count; index++) {
    const j = model.hasJ ? index % STAGE_COUNT : 0;
    const sources = Array.from({ length: model.sourceCount }, () =>
      Array.from({ length: model.sourceLength }, draw),
    );
    const [a, b, c = '0'] = sources.map(hexWord);
    yield `${number} ${j} ${a} ${b} ${c} ${hexWord(model.result(sources, j, options.product))}`;
  }
}

export function* vectorLines(
  mnemonics: readonly GfMnemonic[],
  options: VectorOptions,
): Generator<string> {
  const cases = mnemonics.length * options.count;
  yield `// Sandblaster GF instructions: ${cases} cases, seed ${options.seed}, product layout ${options.product}.`;
  yield `// Load with $readmemh into: reg [255:0] words [0:${6 * cases - 1}];`;
  yield '// A case is six words: instruction, J, three sources in assembly order, result. An unused word is 0.';
  yield '// A scalar or an accumulator is bits 31:0. Lane 0 of a vector is bits 255:240.';
  for (const mnemonic of mnemonics) {
    yield `// ${GF_MNEMONICS.indexOf(mnemonic)}: ${mnemonic}`;
    yield* caseLines(mnemonic, options);
  }
}
