// The files and tests that the Test Explorer lists, kept in step with the editors and the disk.
import path from 'node:path';
import * as vscode from 'vscode';
import type { Runnables } from '../../server/protocol';
import { findRunnables, toRange } from '../run/support';

const SOURCES = '**/*.[sS][bB][sS]';
const TYPING_PAUSE_MS = 300;

export function childrenOf(items: vscode.TestItemCollection): vscode.TestItem[] {
  return [...items].map(([, item]) => item);
}

/** A test's id is its name, quoted: an id may hold no NUL, and may not be empty. */
export const testId = (name: string): string => JSON.stringify(name);
export const testName = ({ id }: vscode.TestItem): string => JSON.parse(id) as string;

function openDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri.toString());
}

/** Spares the server from assembling the files that have no test, and the files that are gone. */
async function mayHaveTests(uri: vscode.Uri): Promise<boolean> {
  const document = openDocument(uri);
  if (document?.isDirty) return /\.test/i.test(document.getText());
  try {
    const text = Buffer.from(await vscode.workspace.fs.readFile(uri)).toString('latin1');
    // In UTF-16 a zero byte stands between the letters.
    return /\.\0?t\0?e\0?s\0?t/i.test(text);
  } catch {
    return false;
  }
}

export class TestTree {
  private readonly timers = new Map<string, NodeJS.Timeout>();

  constructor(private readonly controller: vscode.TestController) {}

  watch(): vscode.Disposable[] {
    const watcher = vscode.workspace.createFileSystemWatcher(SOURCES);
    // A folder that is deleted or renamed is one event, with none for its files.
    const deletions = vscode.workspace.createFileSystemWatcher('**', true, true);
    const onDocument = ({ uri, languageId }: vscode.TextDocument): void => {
      if (uri.scheme === 'file' && languageId === 'sbs') this.refreshSoon(uri);
    };
    vscode.workspace.textDocuments.forEach(onDocument);
    return [
      watcher,
      deletions,
      watcher.onDidCreate((uri) => this.refreshSoon(uri)),
      watcher.onDidChange((uri) => this.refreshSoon(uri)),
      deletions.onDidDelete((uri) => this.refreshBelow(uri)),
      vscode.workspace.onDidOpenTextDocument(onDocument),
      vscode.workspace.onDidCloseTextDocument(onDocument),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length === 0 || document.languageId !== 'sbs') return;
        // Any test may reach the edited file through an include.
        this.controller.invalidateTestResults();
        onDocument(document);
      }),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.refreshAll()),
      { dispose: () => this.timers.forEach(clearTimeout) },
    ];
  }

  async refreshAll(): Promise<void> {
    const found = await vscode.workspace.findFiles(SOURCES, '**/node_modules/**');
    const listed = childrenOf(this.controller.items).flatMap(({ uri }) => uri ?? []);
    const files = new Map([...found, ...listed].map((uri) => [uri.toString(), uri]));
    for (const uri of files.values()) await this.refresh(uri);
  }

  async refresh(uri: vscode.Uri): Promise<void> {
    const isWanted = vscode.workspace.getWorkspaceFolder(uri) ?? openDocument(uri);
    const { tests } =
      isWanted && (await mayHaveTests(uri)) ? await findRunnables(uri) : { tests: [] };
    if (tests.length > 0) this.list(uri, tests);
    else this.controller.items.delete(uri.toString());
  }

  private refreshSoon(uri: vscode.Uri): void {
    const key = uri.toString();
    const refresh = (): void => {
      this.timers.delete(key);
      // While the server is down the list stays as it is; the language client tells the user.
      this.refresh(uri).catch(() => undefined);
    };
    clearTimeout(this.timers.get(key));
    this.timers.set(key, setTimeout(refresh, TYPING_PAUSE_MS));
  }

  private refreshBelow(deleted: vscode.Uri): void {
    for (const { uri } of childrenOf(this.controller.items)) {
      if (uri?.path.startsWith(deleted.path)) this.refreshSoon(uri);
    }
  }

  private list(uri: vscode.Uri, tests: Runnables['tests']): void {
    const { controller } = this;
    const id = uri.toString();
    const file =
      controller.items.get(id) ?? controller.createTestItem(id, path.basename(uri.fsPath), uri);
    const folder = path.dirname(vscode.workspace.asRelativePath(uri));
    file.description = folder === '.' ? undefined : folder;
    controller.items.add(file);
    const children = tests.map(({ name, range }) => {
      // `$(name)` in a label would be drawn as an icon, unless an invisible space breaks it.
      const label = name.replace(/\p{Cc}/gu, ' ').replaceAll('$(', '$\u200b(');
      const test =
        file.children.get(testId(name)) ?? controller.createTestItem(testId(name), label, uri);
      test.range = toRange(range);
      return test;
    });
    file.children.replace(children);
  }
}
