// Directives, `.field` among them, and the functions of expressions.
import { usageOf } from '../../core/assembler/directives';
import type { Directive } from '../../core/assembler/directives/directive';
import type { FieldFunction } from '../../core/assembler/functions';
import type { Token } from '../../core/assembler/lexer';
import { bitLayout } from '../../core/gf/bit-layout';
import { MAX_MULTIPLY_DEGREE, reducingJ } from '../../core/gf/datapath';
import type { Field } from '../../core/gf/field';
import { layoutRow } from '../../core/gf/figure';
import { counted, formatHex, formatPolynomial } from '../../core/gf/notation';
import { heading, OURS, picture, prose, type Page } from './page';
import type { Site } from './site';
import { numberFacts, valueBlocks, wordBlocks } from './value';

export function directivePage(name: string, directive: Directive): Page {
  return [heading(usageOf(name, directive), 'directive', OURS), ...prose(directive.summary)];
}

function generatorFact({ isPrimitive, generator }: Field): string {
  const alpha = `α = ${formatPolynomial(generator, 'display')} = \`${formatHex(generator)}\``;
  return isPrimitive
    ? `**Primitive**: the generator is ${alpha}`
    : `**Not primitive**: x does not generate the field, so the generator is ${alpha}`;
}

function jFact({ context }: Site, { degree }: Field): string {
  const { productLayout } = context.assembly.program;
  return degree > MAX_MULTIPLY_DEGREE
    ? `**No J** reduces a whole product: the multiplier takes ${MAX_MULTIPLY_DEGREE} bits`
    : `**J = ${reducingJ(degree, productLayout)}** reduces one ${productLayout} product; \`normj()\` gives it`;
}

export function fieldPage(site: Site, field: Field): Page {
  const { name, polynomial, degree, size, divisor } = field;
  const layout = bitLayout(divisor, 32, 'divisor', { field });
  const facts = [
    generatorFact(field),
    `**Divisor register** \`${layout.hex}\`, without the leading 1; \`prime()\` gives it`,
    jFact(site, field),
  ];
  const row = layoutRow({ text: 'prime()' }, layout);
  return [
    heading(
      `.field ${formatHex(polynomial)}`,
      `${name} modulo ${layout.polynomial}`,
      `degree ${degree}`,
      counted(size, 'element'),
    ),
    ...picture([{ ...row, note: { text: '' } }]),
    ...prose(facts.map((fact) => `- ${fact}`).join('\n')),
  ];
}

/** From a function's name to its closing bracket, or to the line's end if it has none yet. */
function callTokens({ statement: { body } }: Site, name: Token): readonly Token[] {
  const rest = body.slice(body.indexOf(name));
  let depth = 0;
  const close = rest.findIndex(({ text }) => {
    if (text === '(') depth++;
    return text === ')' && --depth === 0;
  });
  return close < 0 ? rest : rest.slice(0, close + 1);
}

function resultBlocks(site: Site, name: string, value: bigint): Page {
  if (name === 'left') return wordBlocks(site, Number(value), 'element');
  if (name === 'prime') return wordBlocks(site, Number(value), 'divisor');
  return name === 'normj' || name === 'gflog' ? [] : valueBlocks(site, value);
}

export function functionPage(site: Site, token: Token, called: FieldFunction): Page {
  const name = token.text.toLowerCase();
  const value = site.valueOf(callTokens(site, token));
  return [
    heading(
      `${name}(${called.parameters.join(', ')})`,
      value !== undefined && `${numberFacts(value)} here`,
    ),
    ...prose(called.summary),
    ...(value === undefined ? [] : resultBlocks(site, name, value)),
  ];
}
