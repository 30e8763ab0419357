// Which field a command works in: the open file's, or one that the user names.
import type * as vscode from 'vscode';
import type { FieldAt } from '../../server/field-at';
import { showFieldInput } from './field-input';
import { sendRequest } from '../language-client';

let lastChosen = 'dvb';

/** The field as `--field` takes it, or `undefined` if the user cancels. */
export async function chooseField(): Promise<string | undefined> {
  const answer = await showFieldInput({
    title: 'Choose a Field',
    prompt: 'A number (0x11d), a polynomial (x^3+x+1) or a name (dvb, aes)',
    value: lastChosen,
    question: (field) => ({ expression: '1', field }),
    summary: ({ field, generator }) => `${field}, α = ${generator}`,
  });
  if (answer) lastChosen = answer.text;
  return answer?.text;
}

export function lastChosenField(): string {
  return lastChosen;
}

/** `undefined` outside assembly, and where the language server cannot say. */
export async function fieldAtCursor(editor?: vscode.TextEditor): Promise<FieldAt | undefined> {
  if (editor?.document.languageId !== 'sbs') return undefined;
  const place = { uri: editor.document.uri.toString(), line: editor.selection.active.line };
  return sendRequest<FieldAt>('sandblaster/fieldAt', place).catch(() => undefined);
}
