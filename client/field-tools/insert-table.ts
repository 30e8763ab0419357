import * as vscode from 'vscode';
import type { TableFormat } from '../../cli/commands/table';
import type { TableKind } from '../../core/gf/tools/tables';
import { chooseField, fieldAtCursor } from './field-choice';
import { errorText } from './field-input';
import { runSbs } from '../sbs-process';

const TITLE = 'Insert Field Table';
const TABLES: { label: TableKind; description: string }[] = [
  { label: 'exp', description: 'powers of the generator' },
  { label: 'log', description: 'logarithms' },
  { label: 'inv', description: 'inverses' },
  { label: 'mul', description: 'all products, up to GF(2^8)' },
];
/** Each format is also the id of its language. */
const FORMATS: { label: TableFormat; description: string; languages: string[] }[] = [
  { label: 'sbs', description: 'assembly', languages: ['sbs'] },
  { label: 'c', description: 'a header, with multiply and divide', languages: ['c', 'cpp'] },
  { label: 'json', description: 'an array', languages: ['json', 'jsonc'] },
];

export function registerInsertTable(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    vscode.commands.registerCommand('sandblaster.insertTable', insertTable),
  );
}

async function insertTable(): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const table = await vscode.window.showQuickPick(TABLES, {
    title: TITLE,
    placeHolder: 'Which table?',
  });
  if (!table) return;
  const format =
    FORMATS.find(({ languages }) => editor && languages.includes(editor.document.languageId)) ??
    (await vscode.window.showQuickPick(FORMATS, { title: TITLE, placeHolder: 'Which format?' }));
  if (!format) return;
  const atCursor = await fieldAtCursor(editor);
  const field = atCursor?.polynomial?.toString() ?? (await chooseField());
  if (!field) return;

  const args = ['table', table.label, `--field=${field}`, `--format=${format.label}`];
  if (atCursor?.inForce) args.push('--omit=field');
  if (atCursor?.section === 'data') args.push('--omit=section');
  const result = await runSbs(args);
  if (result.status !== 0) return void vscode.window.showErrorMessage(errorText(result));
  await place(result.stdout, format.label, editor);
  const note = result.stderr.trim().replace(/^sbs: note: /, 'Note: ');
  if (note) void vscode.window.showInformationMessage(note);
}

/** JSON is a value, and goes at the cursor. The others are whole lines, and go above its line. */
async function place(text: string, format: TableFormat, editor?: vscode.TextEditor): Promise<void> {
  const inserted = await editor?.edit((edit) => {
    const cursor = editor.selection.active;
    if (format === 'json') edit.insert(cursor, text.trimEnd());
    else edit.insert(cursor.with({ character: 0 }), text);
  });
  if (inserted) return;
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: format, content: text }),
  );
}
