// Follows what the editor tells of itself, its documents, its settings and the disk.
import path from 'node:path';
import {
  DidChangeWatchedFilesNotification,
  FileChangeType,
  TextDocuments,
  type ClientCapabilities,
  type Connection,
  type FileEvent,
  type InitializeParams,
  type InitializeResult,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { readSeverities } from '../core/analysis/rules';
import { version } from '../package.json';
import { capabilitiesFor } from './capabilities';
import { traitsOf } from './client-traits';
import { isOnDisk } from './documents';
import type { InitializationOptions, Theme } from './protocol';
import { Publisher } from './publisher';
import { Workspace } from './workspace';

type Settings = { readonly severity?: unknown } | null | undefined;

export class Session {
  readonly workspace = new Workspace();
  readonly publisher: Publisher;
  private capabilities: ClientCapabilities = {};

  constructor(private readonly connection: Connection) {
    this.publisher = new Publisher(this.workspace, {
      publish: (params) => this.send(connection.sendDiagnostics(params)),
      meaningChanged: () => this.refreshViews(),
      failed: (error) => this.logFailure(error),
    });
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => this.subscribe());
    connection.onShutdown(() => this.publisher.stop());
    connection.onDidChangeWatchedFiles(({ changes }) => this.filesChanged(changes));
    connection.onDidChangeConfiguration(({ settings }) => {
      const pushed = (settings as { sandblaster?: Settings } | null)?.sandblaster;
      if (pushed) this.applySettings(pushed);
      else this.pullSettings();
    });
    connection.onNotification('sandblaster/theme', ({ theme }: { theme: Theme }) => {
      this.workspace.client = { ...this.workspace.client, theme };
    });
    this.followDocuments();
  }

  logFailure(error: unknown): void {
    this.connection.console.error((error instanceof Error && error.stack) || String(error));
  }

  /** A client that refuses a message must not end the server. */
  private send(message: Promise<unknown>): void {
    message.catch((error) => this.logFailure(error));
  }

  private initialize(params: InitializeParams): InitializeResult {
    const { workspace } = this;
    const { capabilities, workspaceFolders, rootUri } = params;
    const options = (params.initializationOptions ?? {}) as InitializationOptions;
    this.capabilities = capabilities;
    workspace.client = traitsOf(capabilities, options);
    workspace.documents.trusted = options.trusted ?? true;
    workspace.setFolders(this.pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : [])));
    return { capabilities: capabilitiesFor(capabilities), serverInfo: { name: 'sbs', version } };
  }

  private pathsOf(folders: readonly { uri: string }[]): string[] {
    const paths = folders.map(({ uri }) => this.workspace.documents.pathOf(uri));
    return paths.filter(isOnDisk).map((folder) => path.resolve(folder));
  }

  private subscribe(): void {
    const { connection, workspace } = this;
    const { didChangeWatchedFiles, workspaceFolders } = this.capabilities.workspace ?? {};
    if (didChangeWatchedFiles?.dynamicRegistration) {
      // An included file may have any name, and a deleted folder is reported by its own alone.
      const watchers = [{ globPattern: '**/*' }];
      this.send(connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
    }
    if (workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const gone = this.pathsOf(removed);
        const kept = workspace.documents.folders.filter((folder) => !gone.includes(folder));
        workspace.setFolders([...kept, ...this.pathsOf(added)]);
        this.publisher.schedule();
      });
    }
    this.pullSettings();
  }

  private followDocuments(): void {
    const { documents, index } = this.workspace;
    const texts = new TextDocuments(TextDocument);
    const lookAround = ({ document }: { document: TextDocument }): void => {
      documents.checkDisk();
      index.lookAround(documents.pathOf(document.uri));
      this.publisher.schedule();
    };
    texts.onDidOpen(lookAround);
    texts.onDidSave(lookAround);
    texts.onDidChangeContent(({ document }) => {
      documents.update({ uri: document.uri, version: document.version, text: document.getText() });
      this.publisher.schedule(documents.pathOf(document.uri));
    });
    texts.onDidClose(({ document }) => {
      documents.close(document.uri);
      this.publisher.schedule();
    });
    texts.listen(this.connection);
  }

  private filesChanged(events: readonly FileEvent[]): void {
    const { documents, index } = this.workspace;
    const newSources = events.filter(
      ({ uri, type }) =>
        type === FileChangeType.Created && index.noteCreated(URI.parse(uri).fsPath),
    );
    if (documents.checkDisk() || newSources.length > 0) this.publisher.schedule();
  }

  private pullSettings(): void {
    if (!this.capabilities.workspace?.configuration) return;
    const pulled = this.connection.workspace.getConfiguration('sandblaster');
    this.send(pulled.then((settings: Settings) => this.applySettings(settings)));
  }

  private applySettings(settings: Settings): void {
    this.workspace.severities = readSeverities(settings?.severity);
    this.publisher.schedule();
  }

  private refreshViews(): void {
    const { languages } = this.connection;
    const { inlayHint, semanticTokens } = this.capabilities.workspace ?? {};
    if (inlayHint?.refreshSupport) this.send(languages.inlayHint.refresh());
    if (semanticTokens?.refreshSupport) this.send(languages.semanticTokens.refresh());
  }
}
