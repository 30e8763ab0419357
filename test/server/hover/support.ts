import type { MarkupContent } from 'vscode-languageserver';
import { hover } from '../../../server/hover';
import { fixture, type FixtureOptions } from '../fixture';

/** The hover at `$0`, or nothing. */
export function hoverAt(text: string, options?: FixtureOptions) {
  const { context, position } = fixture(text, options);
  return (hover(context, position)?.contents as MarkupContent | undefined)?.value;
}

/** A text hover's rows, with one space between words. */
export function linesAt(text: string, options?: FixtureOptions) {
  return (hoverAt(text, options) ?? '').split('\n').map((line) => line.trim().replace(/ +/g, ' '));
}

export function imagesIn(markdown = '') {
  return [...markdown.matchAll(/\(data:image\/svg\+xml;base64,([\w+/=]+)\)/g)].map(([, data]) =>
    Buffer.from(data, 'base64').toString(),
  );
}
