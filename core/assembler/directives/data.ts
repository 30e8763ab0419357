import type { Field } from '../../gf/field';
import { MAX_MEMORY_SIZE } from '../../isa/cpu';
import { inRange } from '../context';
import { FollowOnError, SourceError } from '../diagnostics';
import { elementOf, noField, termsOf } from '../evaluate';
import { spanOf, type Token } from '../lexer';
import { LIMITS } from '../limits';
import { stringBytes } from '../literals';
import { readString } from '../operands';
import type { Directive, DirectiveCall, DirectiveTable } from './directive';

function reserve({ context, head, statement }: DirectiveCall, length: number): number {
  if (context.section !== 'data') {
    throw new SourceError(
      'wrong-section',
      `${statement.keyword} is data: put '.data' above it`,
      head,
    );
  }
  return context.data.reserve(length, statement.keyword, head);
}

function placeBytes(call: DirectiveCall, bytes: Uint8Array): void {
  call.context.data.storeBytes(reserve(call, bytes.length), bytes);
}

function placeNumbers(
  call: DirectiveCall,
  size: number,
  convert: (value: bigint, tokens: readonly Token[]) => number,
): void {
  const { context, operands } = call;
  const start = reserve(call, size * operands.length);
  operands.forEach((tokens, index) => {
    if (tokens[0].kind === 'string') {
      throw new SourceError(
        'bad-operand',
        "a string is not a number: write '.ascii' for text",
        tokens[0],
      );
    }
    context.valueWhenKnown(tokens, (value) =>
      context.data.storeNumber(start + index * size, size, convert(value, tokens)),
    );
  });
}

function numbers(size: number, summary: string): Directive {
  const bound = 2 ** (8 * size);
  return {
    usage: 'expr, …',
    summary,
    operands: ['expression'],
    repeats: true,
    run: (call) =>
      placeNumbers(call, size, (value, tokens) =>
        inRange(value, -bound / 2, bound - 1, call.statement.keyword, tokens),
      ),
  };
}

/** The field at this line, the bytes that an element takes, and the shift that left-aligns it. */
function elementFormat({ context, head }: DirectiveCall): {
  field: Field;
  size: number;
  shift: number;
} {
  const { field, fieldFailed } = context.scope;
  if (!field) throw fieldFailed ? new FollowOnError() : noField(head);
  const size = Math.ceil(field.degree / 8);
  return { field, size, shift: 8 * size - field.degree };
}

function placeElements(call: DirectiveCall): void {
  const { field, size, shift } = elementFormat(call);
  placeNumbers(call, size, (value, tokens) => elementOf(value, field, spanOf(tokens)) << shift);
}

function placePowers(call: DirectiveCall): void {
  const { context, operands } = call;
  const { field, size, shift } = elementFormat(call);
  const count = inRange(context.valueNow(operands[2]), 0, MAX_MEMORY_SIZE, 'COUNT', operands[2]);
  const start = reserve(call, size * count);
  context.budget.spend(count, call.head);
  const base = elementOf(context.valueNow(operands[0]), field, spanOf(operands[0]));
  const first = context.valueNow(operands[1]);
  if (base === 0) {
    throw new SourceError('out-of-range', 'BASE takes a non-zero element', spanOf(operands[0]));
  }
  for (let index = 0, power = field.power(base, first); index < count; index++) {
    context.data.storeNumber(start + index * size, size, power << shift);
    power = field.multiply(base, power);
  }
}

function placeTerms(call: DirectiveCall): void {
  const { context, operands, head } = call;
  const { field, size, shift } = elementFormat(call);
  if (size > 1) {
    throw new SourceError(
      'bad-field',
      `.gfterms serves fields up to GF(2^8), and this is ${field.name}`,
      head,
    );
  }
  const count = inRange(
    context.valueNow(operands[1]),
    0,
    LIMITS.integerBits / 8,
    'COUNT',
    operands[1],
  );
  const end = reserve(call, count) + count;
  context.budget.spend(count, head);
  const lowest = BigInt.asUintN(8 * count, context.valueNow(operands[0]));
  const terms = termsOf(lowest, field, spanOf(operands[0]));
  context.data.storeBytes(
    end - terms.length,
    Uint8Array.from(terms, (term) => term << shift),
  );
}

export const DATA: DirectiveTable = {
  '.byte': numbers(1, 'Bytes, signed or not.'),
  '.half': numbers(2, '16-bit values, big-endian, signed or not.'),
  '.word': numbers(4, '32-bit values, big-endian, signed or not.'),
  '.gf': {
    usage: 'expr, …',
    summary:
      'Field elements, each left-aligned in a byte as `lgf` wants it; in two bytes for K > 8.',
    operands: ['expression'],
    repeats: true,
    run: placeElements,
  },
  '.gfpowers': {
    usage: 'BASE, FIRST, COUNT',
    summary:
      'COUNT powers of a non-zero element, from BASE^FIRST up, laid down as by `.gf`. FIRST may be negative.',
    operands: ['expression', 'expression', 'expression'],
    run: placePowers,
  },
  '.gfterms': {
    usage: 'P, COUNT',
    summary:
      'The COUNT lowest coefficients of a polynomial as `gfscale` takes it, the highest first, laid down as by `.gf`.',
    operands: ['expression', 'expression'],
    run: placeTerms,
  },
  '.ascii': {
    usage: '"text", …',
    summary: 'The UTF-8 bytes of a string, with no terminator.',
    operands: ['string'],
    repeats: true,
    run: (call) =>
      call.operands.forEach((tokens) => placeBytes(call, stringBytes(readString(tokens)))),
  },
  '.space': {
    usage: 'N',
    summary: 'N bytes of 0.',
    operands: ['expression'],
    run: (call) => {
      const [tokens] = call.operands;
      reserve(call, inRange(call.context.valueNow(tokens), 0, MAX_MEMORY_SIZE, '.space', tokens));
    },
  },
  '.align': {
    usage: 'N',
    summary: 'Zeros up to the next multiple of N bytes, which is a power of two.',
    operands: ['expression'],
    run: (call) => {
      const [tokens] = call.operands;
      const size = inRange(call.context.valueNow(tokens), 1, MAX_MEMORY_SIZE, '.align', tokens);
      if (size & (size - 1)) {
        throw new SourceError(
          'out-of-range',
          `.align takes a power of two, in bytes, not ${size}`,
          spanOf(tokens),
        );
      }
      reserve(call, -call.context.data.address & (size - 1));
    },
  },
  '.incbin': {
    usage: '"file"',
    summary: 'The bytes of a file. The path is relative to this file.',
    operands: ['path'],
    run: (call) =>
      placeBytes(call, call.context.sources.binary(readString(call.operands[0]), MAX_MEMORY_SIZE)),
  },
};
