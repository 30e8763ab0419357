import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import {
  createProtocolConnection,
  type ClientCapabilities,
  type InitializeParams,
  type InitializeResult,
  type PublishDiagnosticsParams,
  type Range,
} from 'vscode-languageserver/node';
import { SBS } from './paths';

/** What VS Code declares, as far as the server looks. */
const FULL_CAPABILITIES: ClientCapabilities = {
  workspace: {
    configuration: true,
    workspaceFolders: true,
    didChangeWatchedFiles: { dynamicRegistration: true },
    inlayHint: { refreshSupport: true },
    semanticTokens: { refreshSupport: true },
  },
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    completion: { completionItem: { snippetSupport: true, documentationFormat: ['markdown'] } },
    publishDiagnostics: { relatedInformation: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
    rename: { prepareSupport: true },
  },
};

/** An editor's side of the protocol, talking to the built `sbs lsp`. */
export class LanguageClient {
  readonly process = spawn(process.execPath, [SBS, 'lsp', '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  readonly exited = once(this.process, 'exit').then(([status]) => status as number | null);
  private readonly outbox = new PassThrough();
  readonly connection = createProtocolConnection(this.process.stdout, this.outbox);
  /** All that the server has sent of its own accord. */
  readonly published: PublishDiagnosticsParams[] = [];
  readonly asked: { method: string; params: unknown }[] = [];
  readonly logged: string[] = [];
  /** The answer to `workspace/configuration`. */
  settings: unknown = null;

  private readonly versions = new Map<string, number>();
  private wake = () => {};

  async initialize(params: Partial<InitializeParams> = {}) {
    const { connection } = this;
    connection.onNotification(
      'textDocument/publishDiagnostics',
      (params: PublishDiagnosticsParams) => {
        this.published.push(params);
        this.wake();
      },
    );
    connection.onNotification('window/logMessage', ({ message }: { message: string }) => {
      this.logged.push(message);
    });
    for (const method of [
      'client/registerCapability',
      'workspace/applyEdit',
      'workspace/configuration',
      'workspace/inlayHint/refresh',
      'workspace/semanticTokens/refresh',
    ]) {
      connection.onRequest(method, (params: unknown) => {
        this.asked.push({ method, params });
        return method === 'workspace/configuration' ? [this.settings] : null;
      });
    }
    this.outbox.pipe(this.process.stdin);
    connection.listen();
    const defaults = { processId: process.pid, rootUri: null, capabilities: FULL_CAPABILITIES };
    const result = await this.request<InitializeResult>('initialize', { ...defaults, ...params });
    await this.notify('initialized', {});
    return result;
  }

  request<T = unknown>(method: string, params: object) {
    return this.connection.sendRequest<T>(method, params);
  }

  /** A request of the family `textDocument/`. */
  ask<T = unknown>(method: string, uri: string, params: object = {}) {
    return this.request<T>(`textDocument/${method}`, { textDocument: { uri }, ...params });
  }

  notify(method: string, params: object) {
    return this.connection.sendNotification(method, params);
  }

  open(uri: string, text: string) {
    this.versions.set(uri, 1);
    return this.notify('textDocument/didOpen', {
      textDocument: { uri, languageId: 'sbs', version: 1, text },
    });
  }

  /** Without a range, `text` is the whole document. */
  edit(uri: string, text: string, range?: Range) {
    const version = (this.versions.get(uri) ?? 0) + 1;
    this.versions.set(uri, version);
    return this.notify('textDocument/didChange', {
      textDocument: { uri, version },
      contentChanges: [{ range, text }],
    });
  }

  close(uri: string) {
    this.versions.delete(uri);
    return this.notify('textDocument/didClose', { textDocument: { uri } });
  }

  /** Lets the few messages that `send` makes arrive at once, as they do behind a busy server. */
  async together(send: () => void) {
    this.process.stdin.cork();
    send();
    await this.notify('$/setTrace', { value: 'off' });
    this.process.stdin.uncork();
  }

  /** What an editor would show now. */
  shown(uri: string) {
    return this.published.findLast((params) => params.uri === uri);
  }

  /** Waits for those of the document's latest version. */
  async diagnostics(uri: string) {
    for (;;) {
      const shown = this.shown(uri);
      if (shown && shown.version === this.versions.get(uri)) return shown.diagnostics;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }

  async stop() {
    this.connection.dispose();
    this.process.kill();
    await this.exited;
  }
}
