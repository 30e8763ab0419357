// An image cannot read the editor's colours, so each kind of theme has a palette of its own.
import type { ValueKind } from '../../core/gf/bit-layout';

export interface Palette {
  readonly text: string;
  /** Captions, and bits that do not count. */
  readonly muted: string;
  /** A digit on a cell that is filled with a colour. */
  readonly inverse: string;
  readonly stray: string;
  readonly kinds: Readonly<Record<ValueKind, string>>;
  /** How strongly a cell is tinted and outlined, from 0 to 1. */
  readonly tint: number;
  readonly outline: number;
}

function kinds(plain: string, element: string, product: string, divisor: string): Palette['kinds'] {
  return { unknown: plain, integer: plain, element, product, divisor };
}

export const PALETTES = {
  dark: {
    text: '#e2e2e2',
    muted: '#9b9fa6',
    inverse: '#14171c',
    stray: '#ff7b72',
    kinds: kinds('#b4bfcc', '#6cb6ff', '#d2a8ff', '#f0b95a'),
    tint: 0.16,
    outline: 0.5,
  },
  light: {
    text: '#24292f',
    muted: '#636b75',
    inverse: '#ffffff',
    stray: '#cf222e',
    kinds: kinds('#525d6b', '#0a62c9', '#7a44d6', '#9a5b00'),
    tint: 0.1,
    outline: 0.5,
  },
  'high-contrast': {
    text: '#ffffff',
    muted: '#c4c4c4',
    inverse: '#000000',
    stray: '#ff9492',
    kinds: kinds('#ffffff', '#7fd4ff', '#e6c2ff', '#ffd75e'),
    tint: 0,
    outline: 1,
  },
  'high-contrast-light': {
    text: '#000000',
    muted: '#454545',
    inverse: '#ffffff',
    stray: '#a0111f',
    kinds: kinds('#1b1b1b', '#0349b4', '#5a1fb8', '#744500'),
    tint: 0,
    outline: 1,
  },
} satisfies Record<string, Palette>;
