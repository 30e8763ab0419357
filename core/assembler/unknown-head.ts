// A statement that starts with no instruction, directive or macro: work out what was meant.
import { findInstruction, INSTRUCTIONS } from '../isa/instruction-set';
import type { Context } from './context';
import { FollowOnError, quoted, replaceWith, SourceError } from './diagnostics';
import { DIRECTIVES } from './directives';
import type { Token } from './lexer';
import { foreignSyntax } from './strays';
import { closestName, unknownName } from './suggest';
import type { Statement } from './statement';

/** What other assemblers call our directives and instructions. */
const OUR_WORDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '.byte': 'db .db defb',
    '.half': '.short .hword',
    '.word': '.long .int',
    '.ascii': '.asciz .asciiz .string',
    '.space': '.skip .zero .ds ds resb',
    '.align': '.balign',
    '.endm': '.endmacro',
    '.endr': '.endrept',
    '.rept': '.repeat .rep',
    '.equ': '.define .eqv',
    j: 'jmp jump bra goto',
    call: 'jal jsr bl',
    li: 'la ldi movi',
    mov: 'mv move',
  }).flatMap(([ours, theirs]) => theirs.split(' ').map((word) => [word, ours] as const)),
);

function missingColon(context: Context, head: Token): SourceError {
  context.resolver.spoiled.add(head.text);
  const fixed = `${head.text}:`;
  return new SourceError(
    'missing-colon',
    `${quoted(head.text)} is no instruction; a label ends in a colon: write ${quoted(fixed)}`,
    head,
    {
      fixes: [replaceWith(head, fixed)],
    },
  );
}

export function unknownHead(context: Context, { body, keyword }: Statement, head: Token): Error {
  const { symbols, resolver } = context;
  const name = quoted(head.text);
  const next = body.at(1)?.text.toLowerCase() ?? '';
  if (head.kind !== 'name') {
    return new SourceError('syntax', `expected an instruction or a directive, found ${name}`, head);
  }
  if (next === ':')
    return new SourceError('syntax', `a line has one label: put ${name} on its own`, head);
  if (next === 'equ' || next === '.equ') {
    resolver.spoiled.add(head.text);
    return new SourceError(
      'foreign-syntax',
      `the directive comes first: write ${quoted(`.equ ${head.text}, value`)}`,
      head,
    );
  }
  const ours = DIRECTIVES.has(`.${keyword}`) ? `.${keyword}` : OUR_WORDS.get(keyword);
  const isDirective = keyword.startsWith('.');
  if (!isDirective && resolver.isSpoiled(head.text)) return new FollowOnError();
  const known = isDirective
    ? [...DIRECTIVES.keys()]
    : [...INSTRUCTIONS.map(({ mnemonic }) => mnemonic), ...symbols.macros.keys()];
  const startsStatement =
    findInstruction(next) ?? DIRECTIVES.get(next) ?? symbols.macros.get(body.at(1)?.text ?? '');
  const isTypo = ours !== undefined || closestName(head.text, known) !== undefined;
  const standsAsLabel = head.start === 0 && body.length === 1;
  if (
    startsStatement
      ? !isTypo || body.length > 2 || head.start === 0
      : body.length === 1 && (standsAsLabel || !isTypo)
  ) {
    return missingColon(context, head);
  }
  if (ours !== undefined) return foreignSyntax(head, `${name} is another assembler's word`, ours);
  if (isDirective)
    return unknownName('unknown-directive', `unknown directive ${name}`, head, known);
  return unknownName('unknown-instruction', `unknown instruction ${name}`, head, known);
}
