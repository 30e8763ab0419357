// What the adapter adds to the Debug Adapter Protocol. The client imports these as types.
import type { Mismatch } from '../core/isa/fault';

export interface LaunchOptions {
  readonly program: string;
  readonly input?: string;
  readonly output?: string;
  readonly defines?: Readonly<Record<string, number | string>>;
  readonly stopOnEntry?: boolean;
  readonly test?: string;
  /** The folder that relative paths start from. */
  readonly cwd?: string;
  readonly noDebug?: boolean;
  /** The editor's text by path, where it is newer than the disk's. */
  readonly unsaved?: Readonly<Record<string, string>>;
}

export type ValueFormat = 'auto' | 'gf' | 'poly' | 'alpha' | 'hex' | 'dec' | 'bin';

export interface CustomRequests {
  'sandblaster/whoWrote': {
    args: { expression: string; frameId?: number };
    body: { found: boolean; message: string };
  };
  /** With no expression, it sets the format of all values. */
  'sandblaster/setValueFormat': {
    args: { format: ValueFormat; expression?: string };
    body: object;
  };
  'sandblaster/inlineValues': {
    args: { frameId: number };
    body: { path: string; values: { line: number; text: string }[] };
  };
}

/** The body of the event `sandblaster/fault`. Its line counts from 0. */
export interface FaultEvent {
  readonly message: string;
  readonly code: string;
  readonly path: string;
  readonly line: number;
  readonly mismatch?: Mismatch;
}
