import { REGISTERS, registerOf, LANE_COUNT, type Register } from '../../core/isa/registers';
import type { Checkpoint } from '../../core/machine/history/checkpoint';
import type { View } from '../values/view';
import { bitsOf, detailOf, hexCell, type Change } from './detail';
import type { Selection, Snapshot, Vector } from './snapshot';

const WORDS = REGISTERS.filter(({ file }) => file !== 'vector');
const VECTORS = REGISTERS.filter(({ file }) => file === 'vector');

/** A word's one change, or one for each lane. */
function changesOf(view: View, previous: Checkpoint, register: Register): Change[] {
  const { file, index } = register;
  const earlier = { scalar: previous.r, vector: previous.v, accumulator: previous.ac }[file];
  const [width, first] = file === 'vector' ? [16, index * LANE_COUNT] : [32, index];
  const reading = { ...view.kindOf(register), width };
  return Array.from(view.cpu.view(register), (value, lane) => ({
    ...reading,
    value,
    before: earlier[first + lane],
  }));
}

/** Lanes that hold elements show as bytes, which halves the grid's width. */
function vectorOf(view: View, previous: Checkpoint, register: Register): Vector {
  const changes = changesOf(view, previous, register);
  const { kind } = changes[0];
  const inBytes = changes.every(
    ({ value }) => (kind === 'element' || kind === 'divisor' ? value % 256 : value) === 0,
  );
  const lanes = changes.map(({ value, before }) => {
    const cell = hexCell(value, before, 16);
    return inBytes ? { ...cell, text: cell.text.slice(0, 2) } : cell;
  });
  return { name: register.name, alias: view.aliasOf(register), kind, lanes };
}

export function registerParts(
  view: View,
  previous: Checkpoint,
  { register, vector, lane }: Selection,
): Pick<Snapshot, 'registers' | 'register' | 'vectors' | 'lane'> {
  const [word, lanes] = [WORDS[register], registerOf('vector', vector)];
  return {
    registers: WORDS.map((each) => ({
      name: each.name,
      alias: view.aliasOf(each),
      ...bitsOf(changesOf(view, previous, each)[0]),
    })),
    register: detailOf(
      { text: word.name, over: view.aliasOf(word) },
      changesOf(view, previous, word)[0],
    ),
    vectors: VECTORS.map((each) => vectorOf(view, previous, each)),
    lane: detailOf(
      { text: `${lanes.name}[${lane}]`, over: view.aliasOf(lanes) },
      changesOf(view, previous, lanes)[lane],
    ),
  };
}

export function checkSelection({ register, vector, lane }: Selection): void {
  const fits = (index: number, count: number): boolean =>
    Number.isInteger(index) && index >= 0 && index < count;
  if (fits(register, WORDS.length) && fits(vector, VECTORS.length) && fits(lane, LANE_COUNT))
    return;
  throw new Error(
    `a snapshot takes a register below ${WORDS.length}, a vector below ${VECTORS.length} and a lane below ${LANE_COUNT}`,
  );
}
