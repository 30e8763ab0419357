import type * as vscode from 'vscode';
import type { Profile } from '../../core/machine/profile/profile';

/** A profile on display, with what it takes to find its sources. */
export interface ShownProfile {
  readonly program: vscode.Uri;
  readonly counts: Profile;
  readonly cpuprofile: Uint8Array;
  locate(file: string): vscode.Uri;
}

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

/** `1,200 (45.0%)`, of all the instructions of the run. */
export function formatShare(count: number, { instructions }: Profile): string {
  return `${formatCount(count)} (${((100 * count) / instructions).toFixed(1)}%)`;
}
