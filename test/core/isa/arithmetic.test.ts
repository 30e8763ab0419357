import { expect, test } from 'vitest';
import { INSTRUCTIONS } from '../../../core/isa/instruction-set';
import { findRegister, REGISTERS } from '../../../core/isa/registers';
import { Machine } from '../../../core/machine/machine';
import { assembleText, programOf } from '../../support/programs';
import { seededRandom } from '../../support/random';
import { MODEL, wrapped } from './reference-model';

const EDGES = [0, 0, 1, 31, 32, 0x8000, 0xffff, 0x7fff_ffff, 0x8000_0000, 0xffff_ffff];
const rangeOf = (kind: string) => (kind.includes('…') ? kind.split('…').map(Number) : undefined);

test.each(MODEL)('%s follows the contract, and changes nothing else', (syntax, model) => {
  const random = seededRandom(7);
  const [mnemonic, ...kinds] = syntax.split(' ');
  for (let trial = 0; trial < 60; trial++) {
    // Few registers, so that a destination is often a source.
    const operands = kinds.map((kind) => {
      const [min, max] = rangeOf(kind) ?? [];
      if (min === undefined) return kind + random.below(3);
      return String(random.pick([min, max, min + random.below(max - min + 1)]));
    });
    const line = `${mnemonic} ${operands.join(', ')}`;
    const machine = new Machine(programOf(`.memory 4096\n${line}`));
    const views = REGISTERS.map((register) => machine.cpu.view(register));
    for (const view of views)
      view.set(view.map(() => (random.below(3) ? random.word() : random.pick(EDGES))));
    const expected = views.map((view) => [...view]);
    const [old, ...sources] = operands.map((operand) => {
      const register = findRegister(operand);
      const values = register ? expected[register.id].map(BigInt) : [BigInt(operand)];
      return values.length === 1 ? values[0] : values;
    });
    expected[findRegister(operands[0])!.id] = wrapped(model(...([...sources, old] as never[])));
    machine.run();
    expect(
      views.map((view) => [...view]),
      line,
    ).toEqual(expected);
  }
});

test.each(MODEL.map(([syntax]) => syntax).filter(rangeOf))(
  '%s refuses a constant outside that',
  (syntax) => {
    const [mnemonic, ...kinds] = syntax.split(' ');
    const [min, max] = rangeOf(kinds.pop()!)!;
    for (const value of [min - 1, max + 1]) {
      const { diagnostics } = assembleText(
        `${mnemonic} ${[...kinds.map((kind) => `${kind}1`), value].join(', ')}`,
      );
      expect(diagnostics.map(({ code }) => code)).toEqual(['out-of-range']);
    }
  },
);

test('the model has every instruction that only computes', () => {
  const computing = INSTRUCTIONS.filter(
    ({ forms: [form] }) => !form.touches && !form.flow && form.operands.length > 0,
  );
  expect(new Set(MODEL.map(([syntax]) => syntax.split(' ')[0]))).toEqual(
    new Set(computing.map(({ mnemonic }) => mnemonic)),
  );
});

test('the six GF instructions are the published ones, and all others are ours', () => {
  const published = INSTRUCTIONS.filter(({ origin }) => origin === 'published');
  expect(published.map(({ mnemonic }) => mnemonic)).toEqual([
    'gfmul',
    'gfnormi',
    'rgfmul',
    'rgfnorm',
    'rgfmac',
    'rgfmulred',
  ]);
});
