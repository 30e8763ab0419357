import { InvalidArgumentError } from 'commander';
import { STANDARD_STREAM } from '../host/input';

/** For a report that cannot share the standard output with what its command prints. */
export function parseReportFile(text: string): string {
  if (text === STANDARD_STREAM) throw new InvalidArgumentError('Name a file.');
  return text;
}
