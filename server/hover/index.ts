import type { Hover, Position } from 'vscode-languageserver';
import { DIRECTIVES } from '../../core/assembler/directives';
import { FUNCTIONS } from '../../core/assembler/functions';
import type { Token } from '../../core/assembler/lexer';
import { isLabel } from '../../core/assembler/symbols';
import { counted } from '../../core/gf/notation';
import { findInstruction } from '../../core/isa/instruction-set';
import { findRegister } from '../../core/isa/registers';
import type { FileContext } from '../context';
import { nameAt } from '../names';
import { statementAt, tokenAt, toRange } from '../positions';
import { counterOf } from '../regions';
import { directivePage, fieldPage, functionPage } from './directive';
import { instructionPage } from './instruction';
import { macroPage, parameterPage } from './macro';
import { constantPage, counterPage, labelPage } from './names';
import { heading, renderPage, type Page } from './page';
import { registerPage } from './register';
import { Site } from './site';
import { numberFacts, valueBlocks } from './value';

function headPage(site: Site, head: Token): Page | undefined {
  const { keyword } = site.statement;
  const directive = DIRECTIVES.get(keyword);
  if (directive) return directivePage(keyword, directive);
  const macro = site.context.assembly.symbols.macros.get(head.text);
  if (macro) return macroPage(site, macro);
  const definition = findInstruction(keyword);
  return definition && instructionPage(site, definition);
}

function namePage(site: Site, token: Token): Page | undefined {
  const { body, keyword } = site.statement;
  const isCall = body[body.indexOf(token) + 1]?.text === '(';
  const called = isCall && FUNCTIONS.get(token.text.toLowerCase());
  if (called) return functionPage(site, token, called);
  if (keyword === '.macro' && body.includes(token)) {
    const macro = token === body[1] && site.context.assembly.symbols.macros.get(token.text);
    if (macro) return macroPage(site, macro);
    return token === body[1] ? undefined : [heading(`\\${token.text}`, 'parameter')];
  }
  if (token === counterOf(site.statement)) return counterPage(token);
  const register = findRegister(token.text);
  if (register) return registerPage(site, token, register);
  const symbol = site.symbolFor(token);
  if (symbol?.register) return registerPage(site, token, symbol.register, symbol);
  return symbol && (isLabel(symbol) ? labelPage(site, symbol) : constantPage(site, symbol));
}

function numberPage(site: Site, token: Token): Page | undefined {
  const value = site.valueOf([token]);
  if (value === undefined) return undefined;
  const { keyword, operands } = site.statement;
  const last = operands.at(-1);
  const isJ =
    findInstruction(keyword)?.gf?.operation === 'remainder' &&
    last?.length === 1 &&
    last[0] === token;
  if (isJ) return [heading(`J = ${token.text}`, counted(Number(value) + 1, 'division step'))];
  return [heading(token.text, numberFacts(value, token.text)), ...valueBlocks(site, value)];
}

function pageFor(site: Site, token: Token): Page | undefined {
  const { head, keyword, label } = site.statement;
  const field = keyword === '.field' && !label.includes(token) && site.scopeAfter().field;
  if (field) return fieldPage(site, field);
  if (token.kind === 'parameter') return parameterPage(site, token);
  if (token === head) return headPage(site, head);
  if (token.kind === 'name') return namePage(site, token);
  return token.kind === 'number' || token.kind === 'character'
    ? numberPage(site, token)
    : undefined;
}

export function hover(context: FileContext, position: Position): Hover | undefined {
  const statement = statementAt(context.file, position.line);
  // A name may also stand inside the text of a `print`.
  const token = nameAt(context.file, position)?.token ?? tokenAt(context.file, position);
  const page = statement && token && pageFor(new Site(context, statement), token);
  return page && { contents: renderPage(page, context.client), range: toRange(token) };
}
