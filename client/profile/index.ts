import path from 'node:path';
import * as vscode from 'vscode';
import { HeatStrip } from './heat';
import { runProfile, type ProfileRun } from './process';
import type { ShownProfile } from './shown';
import { ProfileView } from './view';
import { prepareProgram } from '../run/support';

export function registerProfile(context: vscode.ExtensionContext): void {
  const profiles = new Profiles();
  context.subscriptions.push(
    profiles,
    vscode.commands.registerCommand('sandblaster.profile', (uri: unknown) => profiles.take(uri)),
    vscode.commands.registerCommand('sandblaster.clearProfile', () => profiles.show(undefined)),
    vscode.commands.registerCommand('sandblaster.saveProfile', () => profiles.save()),
    vscode.workspace.onDidChangeTextDocument(async ({ document, contentChanges }) => {
      if (contentChanges.length > 0) await profiles.noteEdit(document);
    }),
  );
}

/** The one profile that the editor shows, and the run that will replace it. */
class Profiles implements vscode.Disposable {
  private readonly view = new ProfileView();
  private readonly console = vscode.window.createOutputChannel('Sandblaster Profile');
  private shown?: { readonly profile: ShownProfile; readonly strip: HeatStrip };
  private running?: vscode.CancellationTokenSource;
  private edits = 0;

  async take(uri: unknown): Promise<void> {
    const program = await prepareProgram(uri, 'Profiling');
    if (!program) return;
    const { edits } = this;
    const result = await this.runWithProgress(program);
    if (!result) return;
    this.console.replace(result.console);
    if (edits !== this.edits) {
      return void vscode.window.showWarningMessage(
        'A source changed during the run, so the counts may not fit its lines. Profile again.',
      );
    }
    await this.show(result.profile);
    if (result.status !== 0) void this.explain(result);
  }

  async show(profile: ShownProfile | undefined): Promise<void> {
    this.shown?.strip.dispose();
    this.shown = profile && { profile, strip: new HeatStrip(profile) };
    await this.view.show(profile);
  }

  /** Any source may be an included one, even if none of its lines ran. */
  async noteEdit({ languageId, uri }: vscode.TextDocument): Promise<void> {
    const profile = this.shown?.profile;
    const isCounted = profile?.counts.lines.some(
      ({ file }) => path.basename(file) === path.basename(uri.fsPath),
    );
    if (uri.scheme !== 'file' || (languageId !== 'sbs' && !isCounted)) return;
    this.edits++;
    if (profile) await this.show(undefined);
  }

  async save(): Promise<void> {
    if (!this.shown) return;
    const { program, cpuprofile } = this.shown.profile;
    const name = `${path.parse(program.fsPath).name}.cpuprofile`;
    const target = await vscode.window.showSaveDialog({
      defaultUri: vscode.Uri.joinPath(program, '..', name),
      filters: { 'CPU profile': ['cpuprofile'] },
    });
    if (!target) return;
    await vscode.workspace.fs.writeFile(target, cpuprofile);
    await vscode.commands.executeCommand('vscode.open', target);
  }

  dispose(): void {
    this.shown?.strip.dispose();
    vscode.Disposable.from(this.view, this.console).dispose();
  }

  /** Gives nothing if the user cancels, or starts another profile. */
  private async runWithProgress(program: vscode.Uri): Promise<ProfileRun | undefined> {
    this.running?.cancel();
    const running = (this.running = new vscode.CancellationTokenSource());
    const options = {
      location: vscode.ProgressLocation.Notification,
      title: 'Profiling',
      cancellable: true,
    };
    const result = await vscode.window.withProgress(options, (_progress, token) => {
      token.onCancellationRequested(() => running.cancel());
      return runProfile(program, running.token);
    });
    return running.token.isCancellationRequested ? undefined : result;
  }

  private async explain({ profile, status }: ProfileRun): Promise<void> {
    this.console.show(true);
    await (profile
      ? vscode.window.showWarningMessage(
          `The run ended with status ${status}; the counts go up to there.`,
        )
      : vscode.window.showErrorMessage(
          'The program could not be profiled. The Output panel says why.',
        ));
  }
}
