// An input box that shows, as the user types, what `sbs gf` makes of the text.
import * as vscode from 'vscode';
import type { CalculationReport } from '../../cli/commands/gf';
import { runSbs, type SbsResult } from '../sbs-process';

/** A pause in typing this long starts a calculation. */
const PAUSE_MS = 60;

export interface FieldInput {
  readonly title: string;
  readonly prompt: string;
  readonly value: string;
  readonly button?: vscode.QuickInputButton;
  /** What to calculate for the text typed. */
  question(text: string): { expression: string; field: string };
  summary(report: CalculationReport): string;
}

export interface FieldAnswer {
  readonly text: string;
  /** Absent if the user pressed the button. */
  readonly report?: CalculationReport;
}

export function errorText({ stderr }: SbsResult): string {
  return stderr.trim().replace(/^sbs: error: /, '');
}

/** The report, or the reason that there is none. */
export async function calculate(
  expression: string,
  field: string,
  token?: vscode.CancellationToken,
): Promise<CalculationReport | string> {
  try {
    const result = await runSbs(['gf', '--json', '--steps', `--field=${field}`, '--', expression], {
      token,
    });
    return result.status === 0
      ? (JSON.parse(result.stdout) as CalculationReport)
      : errorText(result);
  } catch (error) {
    // The system refuses an argument that is too long.
    return `The calculator could not start: ${(error as Error).message}`;
  }
}

/** Resolves to `undefined` if the user cancels. Text with an error cannot be accepted. */
export function showFieldInput(input: FieldInput): Promise<FieldAnswer | undefined> {
  const box = vscode.window.createInputBox();
  box.title = input.title;
  box.prompt = input.prompt;
  box.value = input.value;
  box.buttons = input.button ? [input.button] : [];
  let timer: NodeJS.Timeout | undefined;
  let pending: vscode.CancellationTokenSource | undefined;

  function cancel(): void {
    clearTimeout(timer);
    pending?.cancel();
  }

  async function update(): Promise<FieldAnswer | undefined> {
    cancel();
    const text = box.value;
    if (text.trim() === '') return (box.validationMessage = undefined);
    const { token } = (pending = new vscode.CancellationTokenSource());
    const { expression, field } = input.question(text);
    const report = await calculate(expression, field, token);
    if (token.isCancellationRequested) return undefined;
    if (typeof report === 'string') {
      box.validationMessage = report;
      return undefined;
    }
    const severity = vscode.InputBoxValidationSeverity.Info;
    box.validationMessage = { message: input.summary(report), severity };
    return { text, report };
  }

  return new Promise((resolve) => {
    function finish(answer?: FieldAnswer): void {
      cancel();
      resolve(answer);
      box.dispose();
    }
    box.onDidChangeValue(() => {
      cancel();
      timer = setTimeout(() => void update(), PAUSE_MS);
    });
    box.onDidAccept(async () => {
      const answer = await update();
      if (answer) finish(answer);
    });
    box.onDidTriggerButton(() => finish({ text: box.value }));
    box.onDidHide(() => finish());
    box.show();
    void update();
  });
}
