// Labels and constants.
import type { Token } from '../../core/assembler/lexer';
import { isLocalName, qualifiedName, type SymbolDefinition } from '../../core/assembler/symbols';
import { counted, formatHex } from '../../core/gf/notation';
import { documentationAt } from '../comments';
import { comment, heading, type Page } from './page';
import type { Site } from './site';
import { numberFacts, valueBlocks } from './value';

export function commentOf({ context }: Site, { token }: SymbolDefinition): Page {
  const file = context.assembly.files.get(token.file);
  return comment(file ? documentationAt(file, token.line) : '');
}

/** Code reaches to the next label that is no more local than its own. */
function codeSize({ context }: Site, label: SymbolDefinition): number {
  const { symbols, program } = context.assembly;
  const start = Number(label.value);
  const isLocal = isLocalName(label.token.text);
  let end = [program, ...program.tests].find((code) => code.end >= start)?.end ?? start;
  for (const { kind, token, value } of symbols.all) {
    const ends = kind === 'code-label' && (isLocal || !isLocalName(token.text));
    if (ends && value !== undefined && value > start && value < end) end = Number(value);
  }
  return end - start;
}

function labelFacts(site: Site, label: SymbolDefinition): string[] {
  const { kind, value, size = 0, directive } = label;
  if (value === undefined) return [];
  if (kind === 'code-label') {
    return [`code at instruction ${value}`, counted(codeSize(site, label), 'instruction')];
  }
  const content = directive === '.gf' ? ' of field elements' : '';
  return [`data at \`${formatHex(Number(value))}\``, counted(size, 'byte') + content];
}

export function labelPage(site: Site, label: SymbolDefinition): Page {
  return [
    heading(`${qualifiedName(label)}:`, ...labelFacts(site, label)),
    ...commentOf(site, label),
  ];
}

export function counterPage({ text }: Token): Page {
  return [heading(text, 'counts the rounds of its `.rept`, from 0')];
}

export function constantPage(site: Site, constant: SymbolDefinition): Page {
  const { kind, token, value } = constant;
  if (kind === 'counter') return counterPage(token);

  return [
    heading(
      `.${kind} ${token.text}`,
      value !== undefined &&
        numberFacts(value) + (site.varies(constant) ? ' in the first expansion' : ''),
      kind === 'param' && 'a launch or `-D` may override it',
    ),
    ...commentOf(site, constant),
    ...(value === undefined ? [] : valueBlocks(site, value)),
  ];
}
