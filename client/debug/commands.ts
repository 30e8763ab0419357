import * as vscode from 'vscode';
import type { ValueFormat } from '../../debugger/protocol';
import { activeSession, askAdapter } from './session';
import { expressionAt, refreshInlineValues } from './values';

/** What a command is given: by the inspector, or by the menu of a variable. */
interface Target {
  readonly expression?: string;
  readonly variable?: { readonly evaluateName?: string };
}

const STATUS_MS = 10_000;

const FORMATS: Readonly<Record<ValueFormat, vscode.QuickPickItem>> = {
  auto: { label: 'Automatic', description: 'bits for a polynomial, the number for a counter' },
  gf: { label: 'Used bits', description: '101100' },
  poly: { label: 'Polynomial', description: 'x⁵+x³+x²' },
  alpha: { label: 'Power of α', description: 'α¹²' },
  hex: { label: 'Hexadecimal', description: '0xb000_0000' },
  dec: { label: 'Decimal', description: '2952790016' },
  bin: { label: 'Binary', description: '0b1011_0000_0000_0000_…' },
};

export function registerDebugCommands(context: vscode.ExtensionContext): void {
  const command = (
    id: string,
    run: (session: vscode.DebugSession, target: Target | undefined) => Promise<void>,
  ): vscode.Disposable =>
    vscode.commands.registerCommand(id, async (target?: Target) => {
      const session = activeSession();
      if (!session) return void vscode.window.showInformationMessage('Debug a .sbs program first.');
      await run(session, target).catch(({ message }: Error) => tell(message));
    });
  context.subscriptions.push(
    command('sandblaster.whoWroteThis', whoWroteThis),
    command('sandblaster.chooseValueFormat', chooseValueFormat),
  );
}

/** A notification makes a link of `[text](target)`, and this text quotes the user's. */
function tell(message: string): void {
  void vscode.window.showInformationMessage(message.replaceAll('](', '] ('));
}

const expressionOf = (target?: Target): string | undefined =>
  target?.expression ?? target?.variable?.evaluateName;

/** The selection, or else the name at the cursor. */
function expressionInEditor(): string | undefined {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.languageId !== 'sbs') return undefined;
  const { document, selection } = editor;
  const range = selection.isEmpty ? expressionAt(document, selection.active) : selection;
  return range && document.getText(range);
}

function askForExpression(): Thenable<string | undefined> {
  return vscode.window.showInputBox({
    title: 'Who Wrote This?',
    prompt: 'A register, a lane or memory, such as r3, v0[5], packet[17] or [r1+4].',
    value: expressionInEditor(),
  });
}

async function whoWroteThis(session: vscode.DebugSession, target?: Target): Promise<void> {
  const inEditor = target instanceof vscode.Uri ? expressionInEditor() : undefined;
  const expression = expressionOf(target) ?? inEditor ?? (await askForExpression());
  if (!expression) return;
  const focused = vscode.debug.activeStackItem;
  const frameId = focused instanceof vscode.DebugStackFrame ? focused.frameId : undefined;
  const answer = await askAdapter(session, 'sandblaster/whoWrote', { expression, frameId });
  if (!answer.found) return tell(answer.message);
  vscode.window.setStatusBarMessage(answer.message.replaceAll('$(', '\\$('), STATUS_MS);
}

async function chooseValueFormat(session: vscode.DebugSession, target?: Target): Promise<void> {
  const expression = expressionOf(target);
  const items = Object.entries(FORMATS).map(([format, item]) => ({
    ...item,
    format: format as ValueFormat,
  }));
  const placeHolder = `Show ${expression ?? 'all values'} as`;
  const choice = await vscode.window.showQuickPick(items, { placeHolder });
  if (!choice) return;
  await askAdapter(session, 'sandblaster/setValueFormat', { format: choice.format, expression });
  refreshInlineValues();
}
