// What can start a statement: instructions, macros and directives.
import { CompletionItemKind } from 'vscode-languageserver';
import { DIRECTIVES, usageOf } from '../../core/assembler/directives';
import { DATA } from '../../core/assembler/directives/data';
import type { Directive } from '../../core/assembler/directives/directive';
import { withOperands } from '../../core/assembler/format';
import type { Macro } from '../../core/assembler/symbols';
import { BLOCK_ENDS } from '../../core/assembler/statement';
import type { ParsedFile } from '../../core/assembler/syntax';
import { syntaxOf, type InstructionDefinition } from '../../core/isa/definition';
import { INSTRUCTIONS } from '../../core/isa/instruction-set';
import type { Operand } from '../../core/isa/operands';
import type { FileContext } from '../context';
import { instructionSummary } from '../markup';
import { regionsAt } from '../regions';
import { placeholders, symbolCandidate, type Candidate } from './candidate';
import { IDIOMS } from './idioms';

function operandText({ kind, name }: Operand): string {
  if (kind === 'address') return '[ra]';
  return kind === 'message' || kind === 'text' ? '"text"' : name;
}

function instructionCandidate(definition: InstructionDefinition): Candidate {
  const { mnemonic, forms } = definition;
  return {
    label: mnemonic,
    kind: CompletionItemKind.Keyword,
    detail: syntaxOf(definition, forms[0]),
    manual: instructionSummary(definition),
    snippet: withOperands(mnemonic, placeholders(forms[0].operands.map(operandText))),
  };
}

function directiveCandidate([name, directive]: [string, Directive]): Candidate {
  const { usage, summary, operands, required = operands.length } = directive;
  const line = withOperands(name, placeholders(usage.split(', ').slice(0, required)));
  const end = BLOCK_ENDS.get(name);
  return {
    label: name,
    kind: CompletionItemKind.Module,
    detail: usageOf(name, directive),
    manual: summary,
    snippet: end ? `${line}\n$0\n${end}` : line,
  };
}

function macroCandidate(macro: Macro): Candidate {
  const names = macro.parameters.map(({ text }) => text);
  return {
    ...symbolCandidate(macro),
    detail: `${macro.token.text} ${names.join(', ')}`.trimEnd(),
    snippet: withOperands(macro.token.text, placeholders(names)),
  };
}

/** Unknown in a macro, which may be called in either. */
function sectionAt(file: ParsedFile, line: number): string | undefined {
  const openers = regionsAt(file, line).flatMap(({ opener }) => opener ?? []);
  if (openers.some(({ keyword }) => keyword === '.macro')) return undefined;
  let section = '.text';
  for (let index = 0; file.statements[index]?.line < line; index++) {
    const { keyword, end } = file.statements[index];
    const isClosed = end !== undefined && file.statements[end].line < line;
    if (keyword === '.text' || keyword === '.data') section = keyword;
    else if (isClosed && (keyword === '.macro' || keyword === '.test')) index = end;
    else if (keyword === '.test') section = '.text';
  }
  return section;
}

export function headCandidates({ file, assembly }: FileContext, line: number): Candidate[] {
  const section = sectionAt(file, line);
  const inMacro = section === undefined;
  const macros = [...assembly.symbols.macros.values()].filter(
    ({ token }) => inMacro || token.file !== file.path || token.line < line,
  );
  const directives = [...DIRECTIVES].filter(([name]) => section !== '.text' || !(name in DATA));
  return [
    ...(section === '.data' ? [] : INSTRUCTIONS.map(instructionCandidate)),
    ...macros.map(macroCandidate),
    ...directives.map(directiveCandidate),
    ...(section === '.data'
      ? []
      : IDIOMS.filter(({ label }) => !assembly.symbols.macros.has(label))),
  ];
}
