import { textOf } from '../../core/assembler/lexer';
import type { Instruction } from '../../core/assembler/program';
import { MAX_MULTIPLY_DEGREE, reducingJ } from '../../core/gf/datapath';
import { lanesRow, type Figure } from '../../core/gf/figure';
import { counted, formatPolynomial } from '../../core/gf/notation';
import { syntaxOf, type InstructionDefinition } from '../../core/isa/definition';
import {
  dividesByField,
  instructionFigure,
  jOf,
  type ShownInstruction,
} from '../../core/isa/instruction-figure';
import type { Contents } from '../../core/isa/operand-rows';
import { isRegisterOperand, type Operand } from '../../core/isa/operands';
import { LANE_COUNT, registerOf } from '../../core/isa/registers';
import { commonContents, registerContents, UNKNOWN } from './contents';
import { clip, heading, OURS, picture, prose, type Page } from './page';
import type { Site } from './site';

const MAX_NAME_LENGTH = 18;

const ORIGINS = {
  published: {
    tag: 'published Sandblaster 2.0',
    credit:
      'From Moudgill, Iancu and Iancu, “Galois Field Instructions in the Sandblaster 2.0 Architecture”, 2009.',
  },
  ours: { tag: OURS, credit: undefined },
};

function operandContents(site: Site, indexes: number[], spec: Operand, operand: number): Contents {
  if (isRegisterOperand(spec)) {
    const moment = spec.access === 'read' ? 'before' : 'after';
    return registerContents(site, indexes, moment, ({ args }) =>
      registerOf(spec.kind, args[operand]),
    );
  }
  const { instructions } = site.context.assembly.program;
  return commonContents(indexes, (index) => ({
    kind: 'integer',
    values: [instructions[index].args[operand]],
  }));
}

/** On a line that did not assemble, only a constant can be known. */
function writtenContents(site: Site, spec: Operand, operand: number): Contents {
  if (spec.kind !== 'immediate') return UNKNOWN;
  const value = site.valueOf(site.statement.operands[operand] ?? []);
  const fits = value !== undefined && value >= spec.min && value <= spec.max;
  return fits ? { kind: 'integer', values: [Number(value)] } : UNKNOWN;
}

function knownLanes({ operands }: Pick<ShownInstruction, 'operands'>): (readonly number[])[] {
  return operands.flatMap(({ contents: { values } }) =>
    values?.length === LANE_COUNT ? [values] : [],
  );
}

/** The first lane with no 0 in it says the most. */
export function tellingLane(vectors: readonly (readonly number[])[]): number {
  return Math.max(
    0,
    vectors[0]?.findIndex((_, lane) => vectors.every((each) => each[lane] !== 0)) ?? 0,
  );
}

function shownAt(site: Site, definition: InstructionDefinition): ShownInstruction {
  const { instructions, productLayout } = site.context.assembly.program;
  const written = site.statement.operands;
  const indexes = site.instructions();
  const first = instructions[indexes[0]] as Instruction | undefined;
  const { forms } = definition;
  const form =
    first?.form ?? forms.find((each) => each.operands.length >= written.length) ?? forms[0];
  const isUniform = first && indexes.every((index) => instructions[index].form === form);
  const operands = form.operands.map((spec, operand) => ({
    name: clip(textOf(written[operand] ?? []), MAX_NAME_LENGTH) || spec.name,
    contents: isUniform
      ? operandContents(site, indexes, spec, operand)
      : writtenContents(site, spec, operand),
  }));
  const { field } = site.scope;
  const isOneField = indexes.every((index) => instructions[index].scope.field === field);
  const lane = tellingLane(knownLanes({ operands }));
  return { definition, form, operands, field: isOneField ? field : undefined, productLayout, lane };
}

function lanesFigure({ operands }: ShownInstruction): Figure {
  return operands.flatMap(({ name, contents: { kind, values } }) =>
    values && new Set(values).size > 1 ? lanesRow({ text: name, over: 'lane' }, kind, values) : [],
  );
}

/** What a GF instruction does in this field. */
function fieldNote(shown: ShownInstruction): string | undefined {
  const { definition, field, productLayout } = shown;
  if (!definition.gf) return undefined;
  const isMultiply = definition.gf.operation === 'multiply';
  if (!field)
    return `No single \`.field\` applies here, so all ${isMultiply ? 8 : 16} bits are shown.`;
  if (!isMultiply && !dividesByField(shown)) {
    return `This divisor is not that of ${field.name}, so all 16 bits are shown.`;
  }
  if (field.degree > MAX_MULTIPLY_DEGREE) {
    return isMultiply ? `It takes only the top 8 bits of an element of ${field.name}.` : undefined;
  }
  const j = reducingJ(field.degree, productLayout);
  return `In ${field.name} a ${productLayout} product has ${2 * field.degree - 1} bits, and takes ${counted(j + 1, 'division step')}: J = ${j}.`;
}

/** Told ahead of the picture: that a product does not get the steps that it needs. */
function stepsWarning(shown: ShownInstruction): string | undefined {
  const { field, productLayout, operands } = shown;
  const j = jOf(shown);
  if (j === undefined || !field || !dividesByField(shown)) return undefined;
  const { kind, stepsDone = 0 } = operands[1].contents;
  const missing = reducingJ(field.degree, productLayout) - stepsDone - j;
  if (kind !== 'product' || missing === 0) return undefined;
  return missing > 0
    ? `**J = ${j} leaves this product ${counted(missing, 'step')} short of an element.**`
    : `**J = ${j} takes this product ${counted(-missing, 'step')} too far: the result is multiplied by ${formatPolynomial(1 << -missing, 'display')}.**`;
}

export function instructionPage(site: Site, definition: InstructionDefinition): Page {
  const shown = shownAt(site, definition);
  const { tag, credit } = ORIGINS[definition.origin];
  const otherForms = definition.forms
    .filter((form) => form !== shown.form)
    .map((form) => `\`${syntaxOf(definition, form)}\``);
  return [
    heading(syntaxOf(definition, shown.form), tag),
    ...prose([definition.summary, stepsWarning(shown)].filter(Boolean).join('  \n')),
    ...picture(instructionFigure(shown, 'long')),
    ...picture(lanesFigure(shown)),
    ...prose(fieldNote(shown)),
    ...prose(definition.manual),
    ...prose(otherForms.length > 0 && `Also ${otherForms.join(' and ')}.`),
    ...prose(credit),
  ];
}
