// The source of sbs.tmLanguage.json, which `npm run grammar` writes.
import { DIRECTIVES } from '../core/assembler/directives';
import type { DirectiveOperand } from '../core/assembler/directives/directive';
import { FUNCTIONS } from '../core/assembler/functions';
import { PRODUCT_LAYOUTS } from '../core/gf/datapath';
import { NAMED_FIELDS } from '../core/gf/field';
import type { InstructionDefinition } from '../core/isa/definition';
import { INSTRUCTIONS } from '../core/isa/instruction-set';
import { PRINT_FORMATS } from '../core/isa/message';
import { REGISTER_SPELLINGS } from '../core/isa/registers';

type Rule = Record<string, unknown>;

const re = String.raw;
const scope = (name: string): Rule => ({ name: `${name}.sbs` });
const token = (name: string, match: string): Rule => ({ ...scope(name), match });
const include = (name: string): Rule => ({ include: `#${name}` });

/** Any one of `words`, whole, in any letter case. */
const oneOf = (words: Iterable<string>): string =>
  re`(?i:${[...words].join('|').replaceAll('.', '\\.')})(?![\w\\])`;

const NAME = re`\.?[A-Za-z_]\w*|\.\w+`;
const PARAMETER = token('variable.parameter', re`\\\w+`);
const ESCAPE = token('constant.character.escape', re`\\(?:[nrt0\\"']|x\h\h)`);
const LAST_OPERAND = re`(?:${NAME})(?=\s*(?:$|[;#]|/[/*]))`;

/** A string that is never closed spoils its own line alone. */
const quotedText = (name: string, quote: string, inside: Rule[] = []): Rule => ({
  ...scope(name),
  begin: quote,
  end: `${quote}|$`,
  patterns: [ESCAPE, token('invalid.illegal.escape', re`\\.`), ...inside],
});

const MESSAGE = quotedText('string.quoted.double', '"', [
  token('constant.character.escape', re`\{\{|\}\}`),
  token('variable.other.placeholder', re`\{ *[%\w]+ *(?:: *${oneOf(PRINT_FORMATS)} *)?\}`),
]);

/** From a mnemonic, directive or macro to the end of its line. `special` rules are tried first. */
const statement = (name: string, head: string, special: Rule[] = []): Rule => ({
  begin: head,
  beginCaptures: { 0: scope(name) },
  // A new statement may follow a block comment that closes on a later line.
  end: re`$|(?=/\*(?!.*\*/))`,
  patterns: [...special, include('comments'), include('operands')],
});

function mnemonicScope({ gf, forms }: InstructionDefinition): string {
  if (gf) return 'support.type.mnemonic.galois';
  return forms.some(({ flow }) => flow) ? 'keyword.control.mnemonic' : 'keyword.other.mnemonic';
}

function instructionRules(): Rule[] {
  const groups = new Map<string, { name: string; special: Rule[]; mnemonics: string[] }>();
  for (const definition of INSTRUCTIONS) {
    const kinds = definition.forms.flatMap(({ operands }) => operands.map(({ kind }) => kind));
    const special = [
      ...(kinds.includes('target') ? [token('entity.name.function.label', LAST_OPERAND)] : []),
      ...(kinds.includes('message') ? [MESSAGE] : []),
    ];
    const name = mnemonicScope(definition);
    const key = JSON.stringify([name, special]);
    const mnemonics = [...(groups.get(key)?.mnemonics ?? []), definition.mnemonic];
    groups.set(key, { name, special, mnemonics });
  }
  return [...groups.values()].map(({ name, special, mnemonics }) =>
    statement(name, oneOf(mnemonics), special),
  );
}

const definedName = (name: string): Rule => ({
  match: re`\G\s+(${NAME})`,
  captures: { 1: scope(name) },
});

const FIRST_OPERANDS: Partial<Record<DirectiveOperand, Rule>> = {
  name: definedName('variable.other.constant'),
  field: token('support.constant', oneOf(['x', ...NAMED_FIELDS.keys()])),
  layout: token('support.constant', oneOf(PRODUCT_LAYOUTS)),
  // A backslash in a path is a separator, and no escape.
  path: token('string.quoted.double', '"[^"]*"'),
};

function directiveRules(): Rule[] {
  const name = 'keyword.control.directive';
  const startingWith = (kind: string): string[] =>
    [...DIRECTIVES].flatMap(([word, { operands }]) => (operands[0] === kind ? word : []));
  return [
    statement(name, oneOf(['.macro']), [definedName('entity.name.function.macro')]),
    ...Object.entries(FIRST_OPERANDS).map(([kind, rule]) =>
      statement(name, oneOf(startingWith(kind)), [rule]),
    ),
    statement(name, oneOf(DIRECTIVES.keys())),
  ];
}

const COMMENTS = [
  token('comment.line', '(?:;|//).*'),
  token('comment.line.number-sign', re`#(?=\s|$).*`),
  { ...scope('comment.block'), begin: re`/\*`, end: re`\*/` },
];

const OPERANDS = [
  quotedText('string.quoted.double', '"'),
  quotedText('string.quoted.single', "'"),
  PARAMETER,
  token('variable.other.register', re`(?<![\w)\]])${oneOf(REGISTER_SPELLINGS.keys())}`),
  token('support.function', re`${oneOf(FUNCTIONS.keys())}(?=\s*\()`),
  token('constant.numeric', re`(?i:0x_*\h[\h_]*|0b_*[01][01_]*|[1-9][\d_]*|0)\b`),
  // `0x\digits` becomes a number once the macro's argument is in.
  token('constant.numeric', re`\d\w*(?=\\)`),
  token('invalid.illegal.number', re`[\d$]\w*`),
  token('invalid.illegal.immediate-mark', '#'),
  token('variable.other', NAME),
  token('keyword.operator', '[-+*/%&|^~!<>=?:]'),
  token('punctuation.separator', ','),
];

export const GRAMMAR = {
  name: 'Sandblaster Assembly',
  scopeName: 'source.sbs',
  patterns: [
    include('comments'),
    // Before a statement, `#` needs no space after it.
    token('comment.line.number-sign', '#.*'),
    {
      match: re`(\.?[\w\\]+)\s*(:)`,
      captures: {
        1: { ...scope('entity.name.function.label'), patterns: [PARAMETER] },
        2: scope('punctuation.separator.label'),
      },
    },
    ...directiveRules(),
    ...instructionRules(),
    statement('variable.parameter', re`\\\w+`),
    statement('entity.name.function.macro', NAME),
  ],
  repository: { comments: { patterns: COMMENTS }, operands: { patterns: OPERANDS } },
};
