// What our client and our server say to each other beyond standard LSP. Types only.
import type { Range } from 'vscode-languageserver';

export type Theme = 'dark' | 'light' | 'high-contrast' | 'high-contrast-light';

export interface InitializationOptions {
  /** False keeps includes inside the workspace. The default is true. */
  readonly trusted?: boolean;
  /** The client shows images in hovers. */
  readonly svgHovers?: boolean;
  /** The notification `sandblaster/theme` brings a new one, as `{ theme }`. */
  readonly theme?: Theme;
}

/** The answer to the request `sandblaster/runnables`, which takes `{ uri }`. */
export interface Runnables {
  /** The label `main`, or the first instruction of a program without one. */
  readonly main?: Range;
  /** Each range runs from `.test` to the end of `.endtest`. */
  readonly tests: readonly { readonly name: string; readonly range: Range }[];
}
