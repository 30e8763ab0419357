import type { Token } from '../../core/assembler/lexer';
import { BAD_LINE, type Instruction } from '../../core/assembler/program';
import { substitute } from '../../core/assembler/substitute';
import type { Macro } from '../../core/assembler/symbols';
import { statementAt } from '../positions';
import { commentOf } from './names';
import { counted } from '../../core/gf/notation';
import { heading, prose, source, type Page } from './page';
import type { Site } from './site';

const LISTED_LINES = 24;
const COLUMN = 8;

/** Tokens with the spacing that they had, whether in the macro's body or in its call. */
function spaced(tokens: readonly Token[]): string {
  const apart = (a: Token, b: Token): boolean =>
    a.site === b.site ? a.end !== b.start : (a.site ?? a).end !== (b.site ?? b).start;
  return tokens
    .map((token, index) => (index > 0 && apart(tokens[index - 1], token) ? ' ' : '') + token.text)
    .join('');
}

/** An instruction's line, with the arguments and `.rept` counters of its expansion filled in. */
function expandedLine({ context }: Site, { span, scope, definition }: Instruction): string {
  const { files, symbols } = context.assembly;
  const file = files.get(span.file);
  const written = file && statementAt(file, span.line);
  if (!written || definition === BAD_LINE) return '; a line with an error';
  const filled = (token: Token): Token => {
    const symbol = symbols.lookup(token.text, scope, token.home);
    return symbol?.kind === 'counter' ? { ...token, text: String(symbol.value) } : token;
  };
  const { label, operands } = substitute(written, scope.frame, () => {});
  const name = label.length > 0 ? `${spaced(label)}: ` : '';
  const list = operands.map((tokens) => spaced(tokens.map(filled))).join(', ');
  return `${name.padEnd(COLUMN)}${`${definition.mnemonic} `.padEnd(COLUMN)}${list}`.trimEnd();
}

function listing(lines: readonly string[], total: number): Page {
  const rest = total - lines.length;
  return source(rest > 0 ? [...lines, `; and ${rest} more`] : lines);
}

function bodyBlocks({ context }: Site, { token, statements, start, end }: Macro): Page {
  const lines = context.assembly.files.get(token.file)?.lines ?? [];
  const body = lines.slice(statements[start].line + 1, statements[end].line);
  return listing(body.slice(0, LISTED_LINES), body.length);
}

/** A call shows the instructions that it became. Without any, the body stands in. */
export function macroPage(site: Site, macro: Macro): Page {
  const { instructions } = site.context.assembly.program;
  const [first = [], ...others] = site.expansions();
  const parameters = macro.parameters.map(({ text }) => text).join(', ');
  const lines = first
    .slice(0, LISTED_LINES)
    .map((index) => expandedLine(site, instructions[index]));
  return [
    heading(
      `.macro ${macro.token.text} ${parameters}`.trimEnd(),
      first.length > 0 && `expands to ${counted(first.length, 'instruction')}`,
    ),
    ...commentOf(site, macro),
    ...(first.length > 0 ? listing(lines, first.length) : bodyBlocks(site, macro)),
    ...prose(
      others.length > 0 && `That is the first of this line's ${others.length + 1} expansions.`,
    ),
  ];
}

/** What `\name` stands for in the expansions of its line. */
export function parameterPage(site: Site, parameter: Token): Page {
  const { instructions } = site.context.assembly.program;
  const scopes = [site.scope, ...site.instructions().map((index) => instructions[index].scope)];
  const given = scopes.flatMap((scope) => {
    let { frame } = scope;
    while (frame?.kind === 'rept') frame = frame.parent;
    const argument = frame?.args?.get(parameter.text.slice(1));
    return argument ? spaced(argument) : [];
  });
  const distinct = [...new Set(given)];
  return [
    heading(parameter.text, distinct.length > 0 ? 'parameter, which calls give as' : 'parameter'),
    ...listing(distinct.slice(0, LISTED_LINES), distinct.length),
  ];
}
