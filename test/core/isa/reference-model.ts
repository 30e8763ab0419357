// The language's contract once more, on exact integers, with no code from the product.
const wrap = BigInt.asUintN;
const signed = (value: bigint) => BigInt.asIntN(32, value);
const bits = (value: bigint) => value.toString(2).padStart(32, '0');

function product(a: bigint, b: bigint) {
  let sum = 0n;
  for (let i = 0n; i < 8n; i++) if ((a >> (8n + i)) & 1n) sum ^= (b >> 8n) << i;
  return sum << 1n;
}

/** The remainder of c·x^(J+1) by x^16 + p. */
function norm(c: bigint, p: bigint, j: bigint) {
  let rest = c << (j + 1n);
  for (let i = j; i >= 0n; i--) if ((rest >> (16n + i)) & 1n) rest ^= (0x1_0000n | p) << i;
  return rest;
}

type Word = (...operands: bigint[]) => bigint;
const onRegisters: Record<string, Word> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  sll: (a, b) => a << (b % 32n),
  srl: (a, b) => a >> (b % 32n),
  sra: (a, b) => signed(a) >> (b % 32n),
};

const xorAll = (lanes: bigint[]) => lanes.reduce((sum, lane) => sum ^ lane);
const inLanes =
  (body: Word) =>
  (...operands: (bigint | bigint[])[]) =>
    Array.from({ length: 16 }, (_, i) =>
      body(...operands.map((x) => (Array.isArray(x) ? x[i] : x))),
    );

/** `r`, `v` and `ac` are registers and `a…b` a constant. The first is the destination. */
export const MODEL: [syntax: string, result: (...operands: never[]) => bigint | bigint[]][] = [
  ['gfmul r r r', (a: bigint, b: bigint) => product(a >> 16n, b >> 16n) << 16n],
  ['gfnormi r r r 0…7', (c: bigint, p: bigint, j: bigint) => norm(c >> 16n, p >> 16n, j) << 16n],
  ['rgfmul v v v', inLanes(product)],
  ['rgfnorm v v v 0…7', inLanes(norm)],
  ['rgfmac v v v v', inLanes((a, b, s) => product(a, b) ^ s)],
  ['rgfmulred ac v v', (a: bigint[], b: bigint[]) => xorAll(inLanes(product)(a, b)) << 16n],
  ['li r -2147483648…4294967295', (value: bigint) => value],
  ['mov r r', (a: bigint) => a],
  ...Object.entries(onRegisters).map(([name, body]): [string, Word] => [`${name} r r r`, body]),
  ['addi r r -2048…2047', onRegisters.add],
  ...['and', 'or', 'xor'].map((name): [string, Word] => [`${name}i r r 0…4095`, onRegisters[name]]),
  ...['sll', 'srl', 'sra'].map((name): [string, Word] => [`${name}i r r 0…31`, onRegisters[name]]),
  ['clz r r', (a: bigint) => BigInt(bits(a).match(/^0*/)![0].length)],
  ['ctz r r', (a: bigint) => BigInt(bits(a).match(/0*$/)![0].length)],
  ['popc r r', (a: bigint) => BigInt(bits(a).replaceAll('0', '').length)],
  ['rzero v', inLanes(() => 0n)],
  ['rmov v v', inLanes((a) => a)],
  ...['xor', 'and', 'or', 'add', 'sub'].map((name): (typeof MODEL)[0] => [
    `r${name} v v v`,
    inLanes(onRegisters[name]),
  ]),
  ['rslli v v 0…15', inLanes((a, n) => a << n)],
  ['rsrli v v 0…15', inLanes((a, n) => a >> n)],
  ['rcmpeq v v v', inLanes((a, b) => (a === b ? 0xffffn : 0n))],
  ['rsel v v v v', inLanes((m, a, b) => (a & m) | (b & ~m))],
  ['rsplat v r', inLanes((a) => a >> 16n)],
  ['rget r v 0…15', (a: bigint[], lane: bigint) => a[Number(lane)] << 16n],
  ['rget r v r', (a: bigint[], lane: bigint) => a[Number(lane % 16n)] << 16n],
  ['rset v r 0…15', (a: bigint, lane: bigint, old: bigint[]) => old.with(Number(lane), a >> 16n)],
  [
    'rset v r r',
    (a: bigint, lane: bigint, old: bigint[]) => old.with(Number(lane % 16n), a >> 16n),
  ],
  [
    'rslide v v v 0…16',
    (a: bigint[], b: bigint[], n: bigint) => [...a, ...b].splice(Number(n), 16),
  ],
  ['rperm v v v', (a: bigint[], b: bigint[]) => b.map((index) => a[Number(index % 16n)])],
  ['rmask r v', (a: bigint[]) => xorAll(a.map((lane, i) => (lane ? 1n << BigInt(i) : 0n)))],
  ['rxorred ac v', (a: bigint[]) => xorAll(a) << 16n],
  ['mfac r ac', (a: bigint) => a],
  ['mtac ac r', (a: bigint) => a],
];

export const wrapped = (result: bigint | bigint[]) =>
  Array.isArray(result) ? result.map((lane) => Number(wrap(16, lane))) : [Number(wrap(32, result))];
