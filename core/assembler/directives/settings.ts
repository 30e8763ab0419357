import { PRODUCT_LAYOUTS } from '../../gf/datapath';
import type { Field } from '../../gf/field';
import { DATA_START, MAX_MEMORY_SIZE } from '../../isa/cpu';
import { inRange, type Setting } from '../context';
import { quoted, SourceError } from '../diagnostics';
import { spanOf, textOf } from '../lexer';
import { stringText } from '../literals';
import { readString } from '../operands';
import { unknownName } from '../suggest';
import type { DirectiveTable } from './directive';
import { readField } from './field';

function agreeing<T>(
  earlier: Setting<T> | undefined,
  setting: Setting<T>,
  what: string,
): Setting<T> {
  if (!earlier || earlier.value === setting.value) return earlier ?? setting;
  const message = `a program has one ${what}, and it is ${String(earlier.value)} already`;
  const notes = [{ span: earlier.span, message: 'it is set here' }];
  throw new SourceError('conflicting-setting', message, setting.span, { notes });
}

export const SETTINGS: DirectiveTable = {
  '.text': {
    usage: '',
    summary: 'Instructions follow. Every file starts here.',
    operands: [],
    run: ({ context }) => {
      context.section = 'text';
    },
  },
  '.data': {
    usage: '',
    summary: 'Data follows. It is laid out in memory from `0x1000` on.',
    operands: [],
    run: ({ context }) => {
      context.section = 'data';
    },
  },
  '.field': {
    usage: 'P',
    summary:
      'The field from here on: a number (`0x11d`), a polynomial (`x^8+x^4+x^3+x^2+1`), or `dvb`, `qr`, `aes`, `ccsds` or `datamatrix`. It must be irreducible, of degree 2 to 16.',
    operands: ['field'],
    run: ({ context, operands }) => {
      let field: Field | undefined;
      try {
        field = readField(context, operands[0]);
      } finally {
        context.setField(field);
      }
    },
  },
  '.product': {
    usage: 'flush|padded',
    summary:
      'Where a product lands, for the whole program. `flush` (the default) puts it in the top bit, and GF(2^K) needs J = K−2. `padded` leaves one leading zero, and needs J = K−1. The paper describes both.',
    operands: ['layout'],
    run: ({ context, operands: [tokens] }) => {
      const value = PRODUCT_LAYOUTS.find((layout) => layout === textOf(tokens).toLowerCase());
      if (!value) {
        const message = `expected 'flush' or 'padded', found ${quoted(textOf(tokens))}`;
        throw unknownName('bad-operand', message, tokens[0], PRODUCT_LAYOUTS);
      }
      context.product = agreeing(
        context.product,
        { value, span: spanOf(tokens) },
        'product layout',
      );
      // Once a value rests on the layout, assembly starts over instead.
      context.resolver.layout = context.resolver.layoutUsed ?? value;
    },
  },
  '.memory': {
    usage: 'N',
    summary: 'The size of data memory in bytes, up to 64 MiB. The default is 1 MiB.',
    operands: ['expression'],
    run: ({ context, operands: [tokens] }) => {
      const value = inRange(
        context.valueNow(tokens),
        DATA_START,
        MAX_MEMORY_SIZE,
        '.memory',
        tokens,
      );
      context.memory = agreeing(context.memory, { value, span: spanOf(tokens) }, 'memory size');
    },
  },
  '.assert': {
    usage: 'expr, "text"',
    summary: 'An error with this text, if the expression is 0.',
    operands: ['expression', 'string'],
    required: 1,
    run: ({ context, operands: [tokens, text] }) => {
      const message = text
        ? stringText(readString(text))
        : `${quoted(textOf(tokens))} does not hold`;
      context.valueWhenKnown(tokens, (value) => {
        if (value === 0n) throw new SourceError('assertion-failed', message, spanOf(tokens));
      });
    },
  },
};
