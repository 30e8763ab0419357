// What a hover says, and its three forms: Markdown with images, Markdown without, and plain text.
import type { MarkupContent } from 'vscode-languageserver';
import { foldLowerHalves, type Figure } from '../../core/gf/figure';
import type { ClientTraits } from '../client-traits';
import { PALETTES } from './palettes';
import { figureSvg } from './svg';
import { figureText } from './text-figure';

/** Only `markdown` is read as markup, so it must never hold a user's text. */
export type Block =
  | { readonly kind: 'heading'; readonly source: string; readonly markdown: string }
  | { readonly kind: 'prose'; readonly markdown: string }
  | { readonly kind: 'comment' | 'source'; readonly text: string }
  | { readonly kind: 'figure'; readonly figure: Figure };

export type Page = readonly Block[];

export const OURS = 'ours, not published Sandblaster';

const MAX_LINES = 40;
const MAX_LINE_LENGTH = 200;

export function clip(text: string, length: number): string {
  const characters = [...text.slice(0, 2 * length + 1)];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text;
}

function clipLines(text: string): string {
  const lines = text.split('\n');
  const rest = lines.length > MAX_LINES ? ['…'] : [];
  return [...lines.slice(0, MAX_LINES).map((line) => clip(line, MAX_LINE_LENGTH)), ...rest].join(
    '\n',
  );
}

/** A piece of source text, and a few facts about it on the same line. */
export function heading(source: string, ...facts: (string | false | undefined)[]): Block {
  return { kind: 'heading', source: clip(source, 80), markdown: facts.filter(Boolean).join(' · ') };
}

export function prose(markdown: string | false | undefined): Page {
  return markdown ? [{ kind: 'prose', markdown }] : [];
}

export function comment(text: string): Page {
  return text ? [{ kind: 'comment', text: clipLines(text) }] : [];
}

export function source(lines: readonly string[]): Page {
  return lines.length > 0 ? [{ kind: 'source', text: clipLines(lines.join('\n')) }] : [];
}

export function picture(figure: Figure): Page {
  return figure.length > 0 ? [{ kind: 'figure', figure: foldLowerHalves(figure) }] : [];
}

function escapeMarkdown(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

/** More backticks than any run of them in the text, so that the text cannot end its own quote. */
function backticksFor(text: string, fewest: number): string {
  const runs = text.match(/`+/g) ?? [];
  return '`'.repeat(Math.max(fewest, ...runs.map(({ length }) => length + 1)));
}

function fenced(language: string, text: string): string {
  const fence = backticksFor(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

function inlineCode(text: string): string {
  const quote = backticksFor(text, 1);
  return quote.length > 1 ? `${quote} ${text} ${quote}` : quote + text + quote;
}

/** What a screen reader says in place of the image. */
function description(figure: Figure): string {
  return figure
    .map(({ label, note, pieces }) => {
      const bits = pieces.flatMap(({ columns, text }) => (columns === 1 ? text : [])).join('');
      return [label.text, label.over, bits, note.over, note.text].filter(Boolean).join(' ');
    })
    .join('; ');
}

function image(figure: Figure, { theme }: ClientTraits): string {
  const svg = figureSvg(figure, PALETTES[theme] ?? PALETTES.dark);
  // Renderers differ on escapes in a description, so it has no character that needs one.
  const alt = description(figure).replace(/[^\p{L}\p{N} ;+·≡-]/gu, '');
  return `![${alt}](data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')})`;
}

function markdownOf(block: Block, client: ClientTraits): string {
  switch (block.kind) {
    case 'heading':
      return `**${inlineCode(block.source)}**\u2002${block.markdown}`.trimEnd();
    case 'prose':
      return block.markdown;
    case 'comment':
      return escapeMarkdown(block.text)
        .replace(/^[ \t]+/gm, (indent) => '\u00a0'.repeat(indent.length))
        .replace(/(?<=.)\n(?=.)/g, '  \n');
    case 'source':
      return fenced('sbs', block.text);
    case 'figure':
      return client.svgHovers
        ? image(block.figure, client)
        : fenced('text', figureText(block.figure));
  }
}

function plainTextOf(block: Block): string {
  if (block.kind === 'figure') return figureText(block.figure);
  if ('text' in block) return block.text;
  const text = block.markdown.replace(/`|\*\*/g, '');
  return block.kind === 'heading' ? `${block.source}  ${text}`.trimEnd() : text;
}

export function renderPage(page: Page, client: ClientTraits): MarkupContent {
  if (!client.markdown) return { kind: 'plaintext', value: page.map(plainTextOf).join('\n\n') };
  const parts = page.map((block, index) => {
    // The hover is short: a summary shares its heading's paragraph, to leave room for the picture.
    const joins = block.kind === 'heading' && page[index + 1]?.kind === 'prose';
    return markdownOf(block, client) + (joins ? '  \n' : '\n\n');
  });
  return { kind: 'markdown', value: parts.join('').trimEnd() };
}
