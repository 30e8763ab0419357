// Text goes out at once and in order; a closed pipe or a full disk surfaces where it is written.
import { STANDARD_STREAM } from '../host/input';
import { ClosedPipe, Output } from '../host/output';

let standardOutput: Output | undefined;
let standardError: Output | undefined;

function send(output: Output, text: string): void {
  output.write(Buffer.from(text));
  output.flush();
}

/** Text for the standard output, as it is. */
export function printText(text: string): void {
  send((standardOutput ??= Output.open(STANDARD_STREAM)), text);
}

export function printError(line: string): void {
  try {
    send((standardError ??= Output.standardError()), `${line}\n`);
  } catch (error) {
    // With nobody left to tell, the exit status still has to be right.
    if (!(error instanceof ClosedPipe)) throw error;
  }
}
