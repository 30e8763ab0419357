import * as vscode from 'vscode';
import type { CalculationReport } from '../../cli/commands/gf';
import type { ElementForms } from '../../core/gf/tools/calculation-text';
import { chooseField, fieldAtCursor, lastChosenField } from './field-choice';
import { calculate, showFieldInput } from './field-input';

const FORM_NAMES: Record<keyof ElementForms, string> = {
  decimal: 'decimal',
  hex: 'hex',
  binary: 'binary',
  polynomial: 'polynomial',
  power: 'power of the generator',
  register: 'left-aligned in a register',
};
const CHANGE_FIELD = { iconPath: new vscode.ThemeIcon('gear'), tooltip: 'Change the Field' };
const SHOW_STEPS = { label: '$(list-ordered) Show the Steps' };
/** A read-only document whose text is the query of its address. */
const STEPS_SCHEME = 'sandblaster-steps';

let lastExpression = '';

export function registerCalculator(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    vscode.commands.registerCommand('sandblaster.calculate', openCalculator),
    vscode.workspace.registerTextDocumentContentProvider(STEPS_SCHEME, {
      provideTextDocumentContent: ({ query }) => query,
    }),
  );
}

async function openCalculator(): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  let field = (await fieldAtCursor(editor))?.polynomial?.toString() ?? lastChosenField();
  const selected = editor?.selection.isSingleLine ? editor.document.getText(editor.selection) : '';
  let expression = selected || lastExpression;
  for (;;) {
    const one = await calculate('1', field);
    if (typeof one === 'string') return void vscode.window.showErrorMessage(one);
    const answer = await showFieldInput({
      title: `Calculate in ${one.field}, α = ${one.generator}`,
      prompt: 'Numbers, x and alpha, with + - * / ^ and brackets',
      value: expression,
      button: CHANGE_FIELD,
      question: (text) => ({ expression: text, field }),
      summary,
    });
    if (!answer) return;
    lastExpression = expression = answer.text;
    if (answer.report) return offerResult(expression, answer.report);
    field = (await chooseField()) ?? field;
  }
}

function summary({ forms }: CalculationReport): string {
  const equals = new Set([forms.decimal, forms.hex, forms.polynomial, forms.power].filter(Boolean));
  return `= ${[...equals].join(' = ')}, in a register ${forms.register}`;
}

async function offerResult(expression: string, report: CalculationReport): Promise<void> {
  const { forms, field, steps = [] } = report;
  const title = `${expression} in ${field}`;
  const copies = Object.entries(FORM_NAMES).flatMap(([form, description]) => {
    const label = forms[form as keyof ElementForms];
    return label === undefined ? [] : [{ label, description }];
  });
  const separator = { label: '', kind: vscode.QuickPickItemKind.Separator };
  const choice = await vscode.window.showQuickPick<vscode.QuickPickItem>(
    steps.length > 0 ? [...copies, separator, SHOW_STEPS] : copies,
    { title, placeHolder: 'Choose a form to copy', matchOnDescription: true },
  );
  if (choice === SHOW_STEPS) {
    await showBeside([title, ...steps].join('\n\n'));
  } else if (choice) {
    await vscode.env.clipboard.writeText(choice.label);
    vscode.window.setStatusBarMessage(`Copied ${choice.label}`, 5000);
  }
}

async function showBeside(text: string): Promise<void> {
  const uri = vscode.Uri.from({ scheme: STEPS_SCHEME, path: 'Calculation', query: `${text}\n` });
  const viewColumn = vscode.ViewColumn.Beside;
  await vscode.window.showTextDocument(uri, { viewColumn, preview: true, preserveFocus: true });
}
