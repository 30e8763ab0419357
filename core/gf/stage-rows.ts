// A trace through the datapath, as rows of a figure.
import type { DatapathTrace } from './datapath';
import { bar, bitPiece, HALF, type Piece, type Row } from './figure';
import { bitString } from './notation';

const FACTOR_BITS = 8;

function bitsOf(value: number, width: number): number[] {
  return [...bitString(value, width)].map(Number);
}

function stageRow(trace: DatapathTrace, index: number, pieces: Piece[], note: string): Row {
  const { shifts, xors } = trace.stages[index];
  return {
    label: { text: `stage ${index + 1}` },
    kind: trace.operation === 'multiply' ? 'product' : 'divisor',
    lead: shifts ? bitPiece(xors ? 'flipped' : 'unused', Number(xors)) : undefined,
    pieces,
    note: { text: note },
    isStage: true,
  };
}

/** `res` after each stage, with the bits that its xor flipped. */
export function datapathRows(trace: DatapathTrace): Row[] {
  return trace.stages.map((stage, index) => {
    const flips = bitsOf(stage.xors ? trace.addend : 0, HALF);
    const pieces = bitsOf(stage.after, HALF).map((bit, column) =>
      bitPiece(flips[column] ? 'flipped' : stage.shifts ? 'used' : 'unused', bit),
    );
    const isFlushed = trace.finalShift && index === trace.stages.length - 1;
    const work = (stage.xors ? 'shift, xor' : 'shift') + (isFlushed ? '; flush' : '');
    return stageRow(trace, index, pieces, stage.shifts ? work : 'pass on');
  });
}

/** What each stage xors in, under the columns where it ends up, as on paper. */
export function longMultiplicationRows(trace: DatapathTrace): Row[] {
  const padding = trace.finalShift ? 0 : 1;
  return trace.stages.map((stage, index) => {
    const partial = bitsOf(stage.xors ? trace.addend : 0, FACTOR_BITS).map((bit) =>
      bitPiece(stage.xors ? 'used' : 'unused', bit),
    );
    const res = bitString(stage.after, HALF).replace(/.{4}\B/g, '$& ');
    return stageRow(trace, index, [...bar('gap', index + padding), ...partial], `res ${res}`);
  });
}
