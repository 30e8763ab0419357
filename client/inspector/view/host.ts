// The page's only ways out: messages to the extension, and a state that outlasts being hidden.
import type { Selection } from '../../../debugger/inspector/snapshot';
import type { FromView } from '../messages';

interface Remembered {
  readonly selection: Selection;
  /** The titles of the sections that are folded. */
  readonly folded: readonly string[];
}

declare function acquireVsCodeApi(): {
  postMessage(message: FromView): void;
  getState(): Remembered | undefined;
  setState(state: Remembered): void;
};

const api = acquireVsCodeApi();

export function send(message: FromView): void {
  api.postMessage(message);
}

export function recall(): Remembered {
  return api.getState() ?? { selection: { register: 0, vector: 0, lane: 0 }, folded: [] };
}

export function remember(change: Partial<Remembered>): void {
  api.setState({ ...recall(), ...change });
}
