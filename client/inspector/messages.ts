// What the extension and the inspector's page say to each other.
import type { Selection, Snapshot } from '../../debugger/inspector/snapshot';

export type ToView =
  | { readonly status: 'no-session' | 'running' }
  | { readonly status: 'stopped'; readonly session: string; readonly snapshot: Snapshot };

export type FromView =
  | { readonly type: 'select'; readonly selection: Selection }
  | { readonly type: 'whoWrote'; readonly expression: string };
