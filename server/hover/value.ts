// Numbers, constants and the results of functions.
import { shortNumber } from '../../core/assembler/evaluate';
import {
  bitLayout,
  isPolynomialKind,
  numberLayout,
  type BitLayout,
  type ValueKind,
} from '../../core/gf/bit-layout';
import { MAX_DEGREE } from '../../core/gf/field';
import { layoutRow, type Row } from '../../core/gf/figure';
import { formatHex } from '../../core/gf/notation';
import { registerOf } from '../../core/isa/registers';
import { registerContents } from './contents';
import { picture, prose, type Page } from './page';
import type { Site } from './site';

const WORD_BITS = 32;
const POLYNOMIAL_BOUND = 2 ** (MAX_DEGREE + 1);

export const NO_FIELD_NOTE = 'No `.field` applies here, so polynomials are shown as in GF(2^8).';

/** The line under a picture: the polynomial, its coefficients in hex, and its power of α. */
export function polynomialLine(layout: BitLayout): string | undefined {
  const { kind, polynomial, coefficients, element, alpha } = layout;
  if (coefficients === undefined) return undefined;
  const written = `${polynomial} = \`${formatHex(coefficients)}\``;
  if (element === undefined) return written;
  const power = alpha ? ` = ${alpha}` : '';
  if (kind === 'product') return `${written}, which reduces to \`${formatHex(element)}\`${power}`;
  return written + power;
}

function fitsWord(value: bigint): boolean {
  return value >= -(2 ** (WORD_BITS - 1)) && value < 2 ** WORD_BITS;
}

/** `= 204 = 0xcc`, without the form that is `written` already. */
export function numberFacts(value: bigint, written = ''): string {
  const forms = [shortNumber(value), ...(fitsWord(value) ? [formatHex(Number(value))] : [])];
  return forms.flatMap((form) => (form === written ? [] : `= ${form}`)).join(' ');
}

function withoutNote(row: Row): Row {
  return { ...row, note: { text: '' } };
}

/** A small number is right-aligned; as an element it is also shown as a register holds it. */
function rightAligned(site: Site, value: number): Page {
  const { field } = site.scope;
  const layout = numberLayout(value, field);
  const written = layoutRow({ text: 'number', over: 'right-aligned' }, layout);
  if (!field?.has(value))
    return [...picture([withoutNote(written)]), ...prose(polynomialLine(layout))];
  const held = bitLayout(field.left(value), WORD_BITS, 'element', { field });
  const register = layoutRow({ text: 'left()', over: 'in a register' }, held);
  return [
    ...picture([withoutNote(written), { ...register, note: { text: held.hex } }]),
    ...prose(`${polynomialLine(layout)} in ${field.name}`),
  ];
}

/** What the program goes on to take a word for, if this line loads it. */
function loadedKind(site: Site): ValueKind | undefined {
  if (site.statement.keyword !== 'li' || !site.scope.field) return undefined;
  const { kind } = registerContents(site, site.instructions(), 'after', ({ args }) =>
    registerOf('scalar', args[0]),
  );
  return isPolynomialKind(kind) ? kind : undefined;
}

/** What a word most likely is, from where its bits lie. */
function likelyKind(site: Site, word: number): ValueKind {
  const context = {
    field: site.scope.field,
    productLayout: site.context.assembly.program.productLayout,
  };
  if (word === context.field?.divisor) return 'divisor';
  const fitting = (['element', 'product'] as const).find(
    (kind) => !bitLayout(word, WORD_BITS, kind, context).hasStrayBits,
  );
  return fitting ?? 'integer';
}

export function wordBlocks(site: Site, word: number, kind: ValueKind): Page {
  const { field } = site.scope;
  const { productLayout } = site.context.assembly.program;
  const layout = bitLayout(word, WORD_BITS, kind, { field, productLayout });
  const row = layoutRow({ text: '' }, layout);
  const line = polynomialLine(layout);
  return [
    ...picture([row]),
    ...prose(line && field && kind !== 'divisor' ? `${line} in ${field.name}` : line),
    ...prose(line && !field && NO_FIELD_NOTE),
  ];
}

export function valueBlocks(site: Site, value: bigint): Page {
  if (!fitsWord(value)) return [];
  if (value < 0) return wordBlocks(site, Number(value) >>> 0, 'integer');
  const word = Number(value);
  if (word < POLYNOMIAL_BOUND) return rightAligned(site, word);
  const isWholeOperand = site.valueOf(site.statement.operands[1] ?? []) === value;
  return wordBlocks(site, word, (isWholeOperand && loadedKind(site)) || likelyKind(site, word));
}
