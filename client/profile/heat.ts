// The counts of a profile beside the source: a strip that is the hotter, the more a line ran.
import * as vscode from 'vscode';
import type { LineProfile, Profile, RoutineProfile } from '../../core/machine/profile/profile';
import { formatCount, formatShare, type ShownProfile } from './shown';

/** The share of the hottest line's count from which a line is marked in the scroll bar. */
const HOT = 0.5;

const weightOf = ({ count, expanded }: LineProfile): number => count + expanded;

/** Translucent, so that it suits any theme; the square root keeps lukewarm lines visible. */
function heatColour(share: number): string {
  const heat = Math.sqrt(Math.min(share, 1));
  return `hsla(${Math.round(45 - 40 * heat)}, 95%, 52%, ${(0.1 + 0.55 * heat).toFixed(2)})`;
}

function routineNote(routine: RoutineProfile, counts: Profile): string {
  const { own, total, calls } = routine;
  const called = `${formatCount(calls)} ${calls === 1 ? 'call' : 'calls'}`;
  return `total ${formatShare(total, counts)} · own ${formatCount(own)} · ${called}`;
}

/** A file may change on disk while it is closed. Only ASCII reads alike in every encoding. */
function stillHas(document: vscode.TextDocument, lines: readonly LineProfile[]): boolean {
  const ascii = (text: string): string => text.replace(/[^!-~]/g, '');
  return lines.every(
    ({ line, text }) =>
      line <= document.lineCount && ascii(document.lineAt(line - 1).text) === ascii(text),
  );
}

export class HeatStrip implements vscode.Disposable {
  private readonly strip = vscode.window.createTextEditorDecorationType({
    before: {
      color: new vscode.ThemeColor('editor.foreground'),
      margin: '0 1ch 0 0',
      height: '100%',
    },
  });
  private readonly marks = vscode.window.createTextEditorDecorationType({
    overviewRulerColor: heatColour(1),
    overviewRulerLane: vscode.OverviewRulerLane.Left,
  });
  private readonly notes = vscode.window.createTextEditorDecorationType({
    after: { color: new vscode.ThemeColor('editorCodeLens.foreground'), margin: '0 0 0 3ch' },
  });
  private readonly listener = vscode.window.onDidChangeVisibleTextEditors(() => this.draw());

  constructor(private readonly profile: ShownProfile) {
    this.draw();
  }

  dispose(): void {
    vscode.Disposable.from(this.listener, this.strip, this.marks, this.notes).dispose();
  }

  private draw(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const lines = this.within(editor.document, this.profile.counts.lines);
      if (lines.length === 0 || !stillHas(editor.document, lines)) continue;
      this.drawStrip(editor, lines);
      this.drawNotes(editor);
    }
  }

  private within<Row extends { file: string }>(
    { uri }: vscode.TextDocument,
    rows: readonly Row[],
  ): Row[] {
    const name = [...new Set(rows.map(({ file }) => file))].find(
      (file) => this.profile.locate(file).toString() === uri.toString(),
    );
    return rows.filter(({ file }) => file === name);
  }

  /** Every line gets a cell, if only an empty one, so that the code stays aligned. */
  private drawStrip(editor: vscode.TextEditor, lines: readonly LineProfile[]): void {
    // Calls of large macros would make all else look cold, so single instructions set the scale.
    const hottest = this.profile.counts.lines.reduce((most, { count }) => Math.max(most, count), 1);
    const width = formatCount(weightOf(lines[0])).length + 1;
    const weights = new Map(lines.map((row) => [row.line - 1, weightOf(row)]));
    const start = (line: number): vscode.Range => new vscode.Range(line, 0, line, 0);
    const cells = Array.from({ length: editor.document.lineCount }, (_, line) => {
      const weight = weights.get(line);
      const contentText = `${weight ? formatCount(weight) : ''}\u00a0`.padStart(
        width + 1,
        '\u00a0',
      );
      const backgroundColor = weight ? heatColour(weight / hottest) : undefined;
      return { range: start(line), renderOptions: { before: { contentText, backgroundColor } } };
    });
    const hot = [...weights].filter(([, weight]) => weight >= HOT * hottest);
    editor.setDecorations(this.strip, cells);
    editor.setDecorations(
      this.marks,
      hot.map(([line]) => start(line)),
    );
  }

  private drawNotes(editor: vscode.TextEditor): void {
    const { counts } = this.profile;
    const notes = this.within(editor.document, counts.routines).map((routine) => {
      const end = new vscode.Position(routine.line - 1, Number.MAX_SAFE_INTEGER);
      const range = editor.document.validateRange(new vscode.Range(end, end));
      const after = { contentText: routineNote(routine, counts) };
      return { range, renderOptions: { after } };
    });
    editor.setDecorations(this.notes, notes);
  }
}
