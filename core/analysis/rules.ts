// The findings. A code never changes its meaning: settings and comments in users' files name it.
import type { Diagnostic, Severity } from '../assembler/diagnostics';
import type { Span } from '../assembler/source';

export interface Rule {
  readonly severity: Severity;
  /** One line, in Markdown. It is also the description of the rule's setting. */
  readonly summary: string;
  /** An editor dims the text instead of underlining it. */
  readonly faded?: boolean;
}

const warning = (summary: string): Rule => ({ severity: 'warning', summary });
const hint = (summary: string, faded = false): Rule => ({ severity: 'hint', summary, faded });

export const RULES = {
  'wrong-j': warning('The division steps do not add up to what reduces a product in this field.'),
  'unreduced-product': warning(
    'A product is multiplied again, or stored as an element, without its remainder.',
  ),
  'mixed-alignment': warning('A reduced element is xor-ed with an unreduced product.'),
  'right-aligned': warning(
    'A right-aligned value reaches a GF instruction, which reads the top bits.',
  ),
  'stray-bits': warning('An element has bits set below its K.'),
  'divisor-leading-one': warning('The divisor of a product keeps its leading 1.'),
  'wrong-divisor': warning("The divisor of a product is not this field's."),
  'unwritten-register': warning('A register is read where nothing can have written it.'),
  'unreachable-code': hint('No path leads to this code.', true),
  'unused-symbol': hint('Nothing uses this label, constant, register name or macro.', true),
  'redundant-remainder': hint('Several remainders are xor-ed, where one of the sum would do.'),
  'prefer-rgfmac': hint('`rgfmul` and then `rxor` is one `rgfmac`.'),
} satisfies Record<string, Rule>;

export type RuleCode = keyof typeof RULES;

export const LEVELS = ['error', 'warning', 'info', 'hint', 'off'] as const;
export type Level = (typeof LEVELS)[number];

/** The user's choices; a rule that is left out has its own severity. */
export type Severities = Partial<Record<RuleCode, Level>>;

/** An assembler's error, or what a rule has found. */
export interface Finding extends Diagnostic {
  readonly faded?: boolean;
  /** Where it ends, if it covers several lines. */
  readonly through?: Span;
}

export function isRuleCode(code: string): code is RuleCode {
  return Object.hasOwn(RULES, code);
}

export function isLevel(level: unknown): level is Level {
  return LEVELS.includes(level as Level);
}

/** From the `sandblaster.severity` settings. What is no rule or no level is passed over. */
export function readSeverities(settings: unknown): Severities {
  const entries = typeof settings === 'object' && settings ? Object.entries(settings) : [];
  return Object.fromEntries(entries.filter(([code, level]) => isRuleCode(code) && isLevel(level)));
}
