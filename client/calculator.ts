import * as vscode from 'vscode';
import type { CalculationReport } from '../cli/commands/gf';
import type { ElementForms } from '../core/gf/calculation-text';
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

let lastExpression = '';

export function registerCalculator(context: vscode.ExtensionContext): void {
  const output = vscode.window.createOutputChannel('Sandblaster Calculator', 'plaintext');
  context.subscriptions.push(
    output,
    vscode.commands.registerCommand('sandblaster.calculate', () => openCalculator(output)),
  );
}

async function openCalculator(output: vscode.OutputChannel): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  let field = (await fieldAtCursor(editor))?.polynomial?.toString() ?? lastChosenField();
  const selected = editor?.selection.isSingleLine ? editor.document.getText(editor.selection) : '';
  let expression = selected || lastExpression;
  for (;;) {
    const one = await calculate('1', field);
    if (typeof one === 'string') return void vscode.window.showErrorMessage(one);
    const answer = await showFieldInput({
      title: `Calculate in ${one.field}`,
      prompt: 'Numbers, x and alpha, with + - * / ^ and brackets',
      value: expression,
      button: CHANGE_FIELD,
      question: (text) => ({ expression: text, field }),
      summary,
    });
    if (!answer) return;
    lastExpression = expression = answer.text;
    if (answer.report) return offerResult(expression, answer.report, output);
    field = (await chooseField()) ?? field;
  }
}

function summary({ forms }: CalculationReport): string {
  const equals = [forms.decimal, forms.hex, forms.polynomial, forms.power].filter(Boolean);
  return `= ${equals.join(' = ')}, in a register ${forms.register}`;
}

async function offerResult(
  expression: string,
  report: CalculationReport,
  output: vscode.OutputChannel,
): Promise<void> {
  const copies = Object.entries(FORM_NAMES).flatMap(([form, description]) => {
    const label = report.forms[form as keyof ElementForms];
    return label === undefined ? [] : [{ label, description }];
  });
  const { steps = [] } = report;
  const showSteps = { label: '$(list-ordered) Show the Steps' };
  const separator = { label: '', kind: vscode.QuickPickItemKind.Separator };
  const choice = await vscode.window.showQuickPick<vscode.QuickPickItem>(
    steps.length > 0 ? [...copies, separator, showSteps] : copies,
    {
      title: `${expression} in ${report.field}`,
      placeHolder: 'Choose a form to copy',
      matchOnDescription: true,
    },
  );
  if (choice === showSteps) {
    output.replace(`${[`${expression} in ${report.field}`, ...steps].join('\n\n')}\n`);
    output.show(true);
  } else if (choice) {
    await vscode.env.clipboard.writeText(choice.label);
    vscode.window.setStatusBarMessage(`Copied ${choice.label}`, 5000);
  }
}
