import * as vscode from 'vscode';
import type { CustomRequests } from '../../debugger/protocol';

export const DEBUG_TYPE = 'sandblaster';

/** How VS Code names a document to a debug adapter. */
export function debugPath(uri: vscode.Uri): string {
  return uri.scheme === 'file' ? uri.fsPath : uri.toString();
}

export function activeSession(): vscode.DebugSession | undefined {
  const session = vscode.debug.activeDebugSession;
  return session?.type === DEBUG_TYPE ? session : undefined;
}

export async function askAdapter<Name extends keyof CustomRequests>(
  session: vscode.DebugSession,
  name: Name,
  args: CustomRequests[Name]['args'],
): Promise<CustomRequests[Name]['body']> {
  return (await session.customRequest(name, args)) as CustomRequests[Name]['body'];
}
