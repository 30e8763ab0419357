import { LIMITS } from '../../core/assembler/limits';
import { seededRandom } from './random';

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');

interface Excess {
  /** `main.sbs`, or all files by name. */
  make(): string | Uint8Array | Record<string, string>;
  /** Words of the refusal. */
  refusal: string;
}

/** Programs that go past a limit, for the tests and for the benchmark of refusals. */
export const EXCESSIVE_SOURCES: Record<string, Excess> = {
  'a macro that calls itself': {
    make: () => '.macro again\nagain\n.endm\nagain',
    refusal: "does 'again' call itself",
  },
  'a macro that calls itself twice': {
    make: () => '.macro fork n\n.if \\n\nfork \\n-1\nfork \\n-1\n.endif\n.endm\nfork 60',
    refusal: 'expands to more than',
  },
  'an argument that doubles': {
    make: () => '.macro grow a\ngrow \\a+\\a\n.endm\ngrow 1',
    refusal: 'expands to more than',
  },
  'a name that doubles': {
    make: () => '.macro grow a\ngrow \\a\\a\n.endm\ngrow x',
    refusal: 'expands to more than',
  },
  'a .rept of billions': {
    make: () => '.rept 4000000000\nnop\n.endr',
    refusal: 'expands to more than',
  },
  'nested .rept of billions': {
    make: () =>
      '.rept 1 << 11\n.rept 1 << 11, i\n.rept 1 << 11\naddi r1, r1, i\n.endr\n.endr\n.endr',
    refusal: 'expands to more than',
  },
  'nested .rept with an empty body': {
    make: () => '.rept 10000\n.rept 1 << 12\n.endr\n.endr',
    refusal: 'expands to more than',
  },
  'nested .rept of labels and data': {
    make: () => '.data\n.rept 10000\n.rept 1 << 12, i\n.at: .word i, i + 1, .at\n.endr\n.endr',
    refusal: 'expands to more than',
  },
  'nested .rept of bad lines': {
    make: () => '.rept 10000\n.rept 1 << 12\nbogus r1\nli r1, nothing\n.endr\n.endr',
    refusal: 'expands to more than',
  },
  'nested .rept of field arithmetic': {
    make: () =>
      '.field 0x1100b\n.rept 10000\n.rept 1 << 12, i\n.set n, gfinv(alpha(-i))\n.endr\n.endr',
    refusal: 'expands to more than',
  },
  'nested .rept of wide arithmetic': {
    make: () =>
      '.set w, (1 << 4000) - 1\n.rept 10000\n.rept 1 << 12\n.set n, w / (w >> 2000) * 3 % w\n.endr\n.endr',
    refusal: 'expands to more than',
  },
  'nested .rept of prints': {
    make: () => '.rept 10000\n.rept 1 << 12\nprint "{r1}{r2}{r3}{r4} é"\n.endr\n.endr',
    refusal: 'expands to more than',
  },
  '1 << 10000000000': { make: () => 'li r1, 1 << 10000000000', refusal: 'integers have at most' },
  'repeated squaring': {
    make: () => '.set n, 3\n.rept 100\n.set n, n * n\n.endr',
    refusal: 'integers have at most',
  },
  'a number of a million digits': {
    make: () => `li r1, ${'9'.repeat(1e6)}`,
    refusal: 'integers have at most',
  },
  '100,000 open brackets': {
    make: () => `li r1, ${'('.repeat(100_000)}`,
    refusal: 'nests at most',
  },
  '100,000 minus signs': { make: () => `li r1, ${'-'.repeat(100_000)}1`, refusal: 'nests at most' },
  'a chain of 100,000 constants': {
    make: () => `${lines(100_000, (index) => `.equ c${index}, c${index + 1}`)}\n.equ c100000, 1`,
    refusal: 'nests at most',
  },
  '100,000 nested .rept': {
    make: () => '.rept 1\n'.repeat(100_000) + '.endr\n'.repeat(100_000),
    refusal: 'nest at most',
  },
  '100,000 blocks never closed': {
    make: () => '.if 1\n'.repeat(100_000) + '.endr\n'.repeat(100_000),
    refusal: 'blocks are unbalanced',
  },
  'a chain of includes': {
    make: () =>
      Object.fromEntries(
        Array.from({ length: 100 }, (_, index) => [
          `${index || 'main'}.sbs`,
          `.include "${index + 1}.sbs"`,
        ]),
      ),
    refusal: 'includes nest at most',
  },
  '100,000 misspelt names': {
    make: () => lines(100_000, (index) => `label_${index}: j lable_${index}`),
    refusal: `stopped after ${LIMITS.diagnostics} errors`,
  },
  'gigabytes of data': {
    make: () => '.data\n.rept 1000\n.space 1 << 25\n.endr',
    refusal: 'does not fit',
  },
  'a binary file': { make: () => seededRandom(1).bytes(4 << 20), refusal: 'it is binary' },
  'too many lines': {
    make: () => 'nop\n'.repeat(LIMITS.fileLines + 1),
    refusal: 'a file has at most',
  },
  'too many tokens': {
    make: () => `.byte ${'1,'.repeat(LIMITS.fileTokens)}`,
    refusal: 'a file has at most',
  },
  'too many bytes': { make: () => ' '.repeat(LIMITS.fileBytes + 1), refusal: 'the limit is' },
};

export function filesOfExcess({ make }: Excess): Record<string, string | Uint8Array> {
  const made = make();
  return typeof made === 'string' || made instanceof Uint8Array ? { 'main.sbs': made } : made;
}
