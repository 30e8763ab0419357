import type { Token } from '../../core/assembler/lexer';
import type { SymbolDefinition } from '../../core/assembler/symbols';
import { bitLayout, isPolynomialKind } from '../../core/gf/bit-layout';
import { HALF, KIND_NAMES, lanesRow, layoutRow } from '../../core/gf/figure';
import { laneStrip, type Contents } from '../../core/isa/operand-rows';
import { isRegisterOperand } from '../../core/isa/operands';
import type { Register } from '../../core/isa/registers';
import { registerContents, type Moment } from './contents';
import { tellingLane } from './instruction';
import { commentOf } from './names';
import { heading, picture, prose, type Page } from './page';
import type { Site } from './site';
import { NO_FIELD_NOTE, polynomialLine } from './value';

const FILE_FACTS = {
  scalar: '32 bits',
  vector: '16 lanes of 16 bits',
  accumulator: 'accumulator, 32 bits',
};

/** A destination is shown after its line, and every other register before it. */
function contentsOnLine(
  site: Site,
  token: Token,
  register: Register,
): [Contents, Moment] | undefined {
  const own = site.instructions();
  const indexes = own.length > 0 ? own : site.expansions().map(([first]) => first);
  if (indexes.length === 0) return undefined;
  const { form } = site.context.assembly.program.instructions[indexes[0]];
  const operand = own.length > 0 ? form.operands[site.operandOf(token)] : undefined;
  const spec = operand && isRegisterOperand(operand) ? operand : undefined;
  const moment = spec && spec.access !== 'read' ? 'after' : 'before';
  const contents = registerContents(site, indexes, moment, () => register);
  return [contents, moment];
}

function contentsBlocks(site: Site, register: Register, contents: Contents): Page {
  const { kind, values } = contents;
  const { productLayout } = site.context.assembly.program;
  const context = { ...contents, field: contents.field ?? site.scope.field, productLayout };
  const isVector = register.file === 'vector';
  const lane = tellingLane(values ? [values] : []);
  const layout = bitLayout(values?.[lane] ?? 0, isVector ? HALF : 2 * HALF, kind, context);
  const row = layoutRow({ text: register.name }, layout, values !== undefined);
  const pieces = isVector ? [...row.pieces, laneStrip({ lane })] : row.pieces;
  const lanesDiffer = new Set(values).size > 1;
  const line = values && polynomialLine(layout);
  const where = isVector ? (lanesDiffer ? `Lane ${lane}: ` : 'Every lane: ') : '';
  return [
    ...picture([{ ...row, pieces }]),
    ...prose(line && where + line),
    ...picture(
      values && lanesDiffer ? [lanesRow({ text: register.name, over: 'lane' }, kind, values)] : [],
    ),
    ...prose(isPolynomialKind(kind) && !context.field && NO_FIELD_NOTE),
  ];
}

function holding({ kind, values }: Contents, moment: Moment): string {
  const article = kind === 'divisor' ? 'a' : 'an';
  const what =
    kind === 'unknown'
      ? values
        ? 'a constant'
        : 'an unknown value'
      : `${article} ${KIND_NAMES[kind]}`;
  return `holds ${what} ${moment} this line`;
}

export function registerPage(
  site: Site,
  token: Token,
  register: Register,
  alias?: SymbolDefinition,
): Page {
  const known = contentsOnLine(site, token, register);
  const name = token.text === register.name ? token.text : `${token.text} = ${register.name}`;
  return [
    heading(name, FILE_FACTS[register.file], known && holding(...known)),
    ...(alias ? commentOf(site, alias) : []),
    ...(known ? contentsBlocks(site, register, known[0]) : []),
  ];
}
