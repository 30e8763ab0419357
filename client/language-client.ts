import * as vscode from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';
import { linkDiagnostics, registerDiagnosticLinks } from './diagnostic-links';
import { startSbs } from './sbs-process';

const THEMES = {
  [vscode.ColorThemeKind.Dark]: 'dark',
  [vscode.ColorThemeKind.Light]: 'light',
  [vscode.ColorThemeKind.HighContrast]: 'high-contrast',
  [vscode.ColorThemeKind.HighContrastLight]: 'high-contrast-light',
};

const currentTheme = (): string => THEMES[vscode.window.activeColorTheme.kind];

let client: LanguageClient | undefined;

export function registerLanguageClient(context: vscode.ExtensionContext): void {
  registerDiagnosticLinks(context);
  const created = createClient();
  client = created;
  const restart = (): Promise<void> => (created.isRunning() ? created.restart() : created.start());
  context.subscriptions.push(
    vscode.window.onDidChangeActiveColorTheme(async () => {
      await created.sendNotification('sandblaster/theme', { theme: currentTheme() });
    }),
    // The server learns of trust when it starts.
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.commands.registerCommand('sandblaster.restartServer', restart),
  );
  // The client itself tells the user of a failure to start.
  created.start().catch(() => undefined);
}

/** Asks the language server, once it has started. */
export function sendRequest<T>(method: string, params: object): Promise<T> {
  if (!client) return Promise.reject(new Error('The language server is not registered.'));
  return client.sendRequest<T>(method, params);
}

export async function stopLanguageClient(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}

/** The client restarts a server that crashes, unless it does so five times in three minutes. */
function createClient(): LanguageClient {
  const startServer = (): Promise<ReturnType<typeof startSbs>> =>
    Promise.resolve(startSbs(['lsp']));
  return new LanguageClient('sandblaster', 'Sandblaster GF', startServer, {
    documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: 'sbs' })),
    initializationOptions: () => ({
      trusted: vscode.workspace.isTrusted,
      svgHovers: true,
      theme: currentTheme(),
    }),
    // The problem matcher's owner, so that live findings replace those of a task.
    diagnosticCollectionName: 'sbs',
    middleware: { handleDiagnostics: linkDiagnostics },
    synchronize: { configurationSection: 'sandblaster' },
  });
}
