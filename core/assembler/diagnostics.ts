import type { ErrorCode } from './codes';
import { LIMITS } from './limits';
import type { Frame } from './scope';
import { spanBetween, spanKey, type Span } from './source';

export type Severity = 'error' | 'warning' | 'info' | 'hint';

export interface Note {
  readonly span: Span;
  readonly message: string;
}

export interface Edit {
  readonly span: Span;
  /** For an edit of several lines: it reaches to the end of this span. */
  readonly through?: Span;
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

export interface Diagnostic {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly span: Span;
  /** The expansion or include that the line was reached through; see `chainNotes`. */
  readonly frame?: Frame;
  readonly notes: readonly Note[];
  readonly fixes: readonly Fix[];
}

type Details = Partial<Pick<Diagnostic, 'notes' | 'fixes'>>;

/** Spoils the statement that it is thrown in. It never leaves the assembler. */
export class SourceError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly span: Span,
    readonly details: Details = {},
  ) {
    super(message);
  }
}

/** Ends the whole assembly, where going on would only repeat it. */
export class FatalError extends SourceError {}

/** Spoils a statement without a message, because its cause has had one. */
export class FollowOnError extends Error {}

export function replaceWith(span: Span, text: string): Fix {
  return { title: `Change to '${text}'`, edits: [{ span: spanBetween(span, span), text }] };
}

/** A user's text in a message: quoted, short, and free of terminal controls. */
export function quoted(text: string): string {
  const short = text.length > 60 ? `${text.slice(0, 57)}...` : text;
  return `'${short.replace(/\p{Cc}/gu, '?')}'`;
}

const SHOWN_LINKS = 12;

/** A long chain as its start, a count of what is left out, and its last link. */
export function abridged(chain: Note[], unit: string): Note[] {
  const hidden = chain.length - SHOWN_LINKS;
  if (hidden <= 1) return chain;
  const gap = { span: chain[SHOWN_LINKS - 1].span, message: `through ${hidden} more ${unit}` };
  return [...chain.slice(0, SHOWN_LINKS - 1), gap, ...chain.slice(-1)];
}

/** The macros, repeats and includes that led to a line, innermost first. */
export function chainNotes(innermost: Frame | undefined): Note[] {
  const notes: Note[] = [];
  for (let frame = innermost; frame; frame = frame.parent) {
    const messages = {
      macro: `in the macro '${frame.name}', called here`,
      rept: `in round ${frame.round} of this .rept`,
      include: 'included from here',
    };
    notes.push({ span: frame.span, message: messages[frame.kind] });
  }
  return abridged(notes, 'levels');
}

/** Collects errors, each once however often its line is expanded. */
export class ErrorLog {
  readonly diagnostics: Diagnostic[] = [];
  private readonly seen = new Set<string>();

  /** @throws FatalError when there are too many. */
  add(error: SourceError, frame?: Frame): void {
    const key = `${error.code}:${spanKey(error.span)}`;
    if (this.seen.has(key)) return;
    if (this.seen.size === LIMITS.diagnostics) {
      throw new FatalError(
        'limit-exceeded',
        `stopped after ${LIMITS.diagnostics} errors`,
        error.span,
      );
    }
    this.seen.add(key);
    this.addLast(error, frame);
  }

  /** For the error that ends the assembly, which there is always room for. */
  addLast({ code, message, span, details }: SourceError, frame?: Frame): void {
    const { notes = [], fixes = [] } = details;
    this.diagnostics.push({
      severity: 'error',
      code,
      message,
      span: spanBetween(span, span),
      frame,
      notes,
      fixes,
    });
  }
}
