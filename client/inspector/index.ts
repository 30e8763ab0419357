// The GF inspector: a panel that follows the active debug session.
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { Selection, SnapshotResponse } from '../../debugger/inspector/snapshot';
import { activeSession, DEBUG_TYPE } from '../debug/session';
import type { FromView, ToView } from './messages';
import { inspectorPage } from './page';

const VIEW_TYPE = 'sandblaster.inspector';
/** The events, and the answered requests, after which the state may be another. */
const CHANGES = new Set([
  ...['stopped', 'continued', 'invalidated', 'memory'],
  ...['continue', 'reverseContinue', 'next', 'stepOut', 'restart'],
]);

class Inspector {
  private panel?: vscode.WebviewPanel;
  /** The page says what it has selected once it has loaded. */
  private selection?: Selection;
  private refreshes = 0;

  constructor(private readonly dist: vscode.Uri) {}

  open(): void {
    if (this.panel) return this.panel.reveal();
    this.adopt(
      vscode.window.createWebviewPanel(VIEW_TYPE, 'GF Inspector', vscode.ViewColumn.Beside),
    );
  }

  /** Fills a new panel, or the one that VS Code brings back after a reload. */
  adopt(panel: vscode.WebviewPanel): void {
    if (this.panel) return void panel.dispose();
    this.panel = panel;
    panel.webview.options = { enableScripts: true, localResourceRoots: [this.dist] };
    panel.webview.onDidReceiveMessage((message: FromView) => this.receive(message));
    panel.webview.html = inspectorPage(panel.webview, this.dist);
    panel.onDidDispose(() => (this.panel = this.selection = undefined));
  }

  async refresh(): Promise<void> {
    if (!this.panel?.visible || !this.selection) return;
    const turn = ++this.refreshes;
    const message = await stateOf(activeSession(), this.selection);
    if (turn === this.refreshes) await this.panel?.webview.postMessage(message);
  }

  private async receive(message: FromView): Promise<void> {
    if (message.type === 'whoWrote') {
      const { expression } = message;
      await vscode.commands.executeCommand('sandblaster.whoWroteThis', { expression });
    } else {
      const isFirst = !this.selection;
      this.selection = message.selection;
      await Promise.all([this.refresh(), isFirst && lockOwnGroup(this.panel)]);
    }
  }
}

async function stateOf(
  session: vscode.DebugSession | undefined,
  selection: Selection,
): Promise<ToView> {
  if (!session) return { status: 'no-session' };
  try {
    const { snapshot } = (await session.customRequest(
      'sandblaster/snapshot',
      selection,
    )) as SnapshotResponse;
    return snapshot ? { status: 'stopped', session: session.id, snapshot } : { status: 'running' };
  } catch {
    // The session has not launched its program yet, or has just ended.
    return { status: 'no-session' };
  }
}

/** Unlocked, the inspector's group would take each file that a step leads into, and hide it. */
async function lockOwnGroup(panel: vscode.WebviewPanel | undefined): Promise<void> {
  const { activeTabGroup, all } = vscode.window.tabGroups;
  if (panel?.active && activeTabGroup.tabs.length === 1 && all.length > 1) {
    await vscode.commands.executeCommand('workbench.action.lockEditorGroup');
  }
}

export function registerInspector(context: vscode.ExtensionContext): void {
  const inspector = new Inspector(vscode.Uri.joinPath(context.extensionUri, 'dist'));
  const refresh = (): void => void inspector.refresh();
  const tracker: vscode.DebugAdapterTracker = {
    onDidSendMessage({ event, command }: Partial<DebugProtocol.Event & DebugProtocol.Response>) {
      if (CHANGES.has(event ?? command ?? '')) refresh();
    },
  };
  context.subscriptions.push(
    vscode.commands.registerCommand('sandblaster.openInspector', () => inspector.open()),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: (panel) => Promise.resolve(inspector.adopt(panel)),
    }),
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
      createDebugAdapterTracker: () => tracker,
    }),
    vscode.debug.onDidChangeActiveDebugSession(refresh),
  );
}
