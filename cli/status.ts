export const ExitStatus = {
  success: 0,
  /** Errors in the source, a failed test or an unformatted file. */
  failure: 1,
  /** Wrong usage, or a file that cannot be read or written. */
  usage: 2,
  fault: 3,
} as const;

/** Ends a command with a one-line message and no stack trace. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly status: number = ExitStatus.usage,
  ) {
    super(message);
  }
}

/** Ends a command whose errors have been shown. */
export class ReportedFailure extends Error {
  constructor(readonly status: number) {
    super();
  }
}
