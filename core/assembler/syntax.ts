// Text to statements. Nothing here knows what a name means, so it works on any half-typed file.
import { FatalError, SourceError } from './diagnostics';
import { lexLine } from './lexer';
import { formatCount } from '../gf/notation';
import { LIMITS } from './limits';
import { LINE_BREAK, type Span } from './source';
import { BLOCK_ENDS, matchBlocks, parseStatement, type Statement } from './statement';

export interface ParsedFile {
  readonly path: string;
  readonly text: string;
  readonly lines: readonly string[];
  /** One for each line that has a token. */
  readonly statements: readonly Statement[];
  readonly comments: readonly Span[];
  /** The lines that start inside a block comment. */
  readonly continuedComments: ReadonlySet<number>;
  /** What is wrong with the file as a whole. After a `FatalError` it has no statements. */
  readonly errors: readonly SourceError[];
}

function tooLarge(limit: string, file: string, line = 0): FatalError {
  return new FatalError('limit-exceeded', `a file has at most ${limit}`, {
    file,
    line,
    start: 0,
    end: 0,
  });
}

function splitLines(path: string, text: string): string[] {
  if (text.length > LIMITS.fileBytes) throw tooLarge(`${LIMITS.fileBytes >> 20} MiB`, path);
  if (text.includes('\0')) {
    const message = 'this file has NUL bytes: it is binary, or UTF-16 without a byte-order mark';
    throw new FatalError('not-text', message, { file: path, line: 0, start: 0, end: 0 });
  }
  const lines = text.split(text.includes('\r') ? LINE_BREAK : '\n', LIMITS.fileLines + 1);
  if (lines.length > LIMITS.fileLines)
    throw tooLarge(`${formatCount(LIMITS.fileLines)} lines`, path);
  return lines;
}

/** Collects a file's lines in order, taking over those that an earlier version has in the same place. */
class LineReader {
  readonly statements: Statement[] = [];
  readonly comments: Span[] = [];
  readonly continuedComments = new Set<number>();
  openComment?: Span;
  private room: number = LIMITS.fileTokens;
  private earlierStatement = 0;
  private earlierComment = 0;

  constructor(
    private readonly path: string,
    private readonly earlier?: ParsedFile,
  ) {}

  add(text: string, line: number): void {
    if (this.openComment) this.continuedComments.add(line);
    // A copy of the line, or its tokens would keep this whole version of the text in memory.
    if (!this.takeOver(text, line)) this.lex(this.earlier ? ` ${text}`.slice(1) : text, line);
    if (this.room < 0) throw tooLarge(`${formatCount(LIMITS.fileTokens)} tokens`, this.path, line);
  }

  private takeOver(text: string, line: number): boolean {
    const { earlier } = this;
    if (earlier?.lines[line] !== text || text.includes('/*')) return false;
    if (this.openComment || earlier.continuedComments.has(line)) return false;
    while (earlier.statements[this.earlierStatement]?.line < line) this.earlierStatement++;
    while (earlier.comments[this.earlierComment]?.line < line) this.earlierComment++;
    const statement = earlier.statements.at(this.earlierStatement);
    const comment = earlier.comments.at(this.earlierComment);
    if (statement?.line === line) {
      // Where a block ends depends on other lines.
      if (BLOCK_ENDS.has(statement.keyword) || statement.keyword === '.else') return false;
      this.statements.push(statement);
      this.room -=
        statement.body.length + statement.label.length + Math.sign(statement.label.length);
    }
    if (comment?.line === line) {
      this.comments.push(comment);
      this.room--;
    }
    return true;
  }

  private lex(text: string, line: number): void {
    const { tokens, comments, endsInComment } = lexLine(
      text,
      this.path,
      line,
      this.openComment !== undefined,
      this.room + 1,
    );
    this.room -= tokens.length + comments.length;
    for (const comment of comments) this.comments.push(comment);
    if (tokens.length > 0 && this.room >= 0) this.statements.push(parseStatement(tokens, line));
    if (!endsInComment) this.openComment = undefined;
    else if (!this.openComment || comments.length > 1) this.openComment = comments.at(-1);
  }
}

function balanceErrors({ statements, openComment }: LineReader): SourceError[] {
  const errors: SourceError[] = [];
  const report = (span: Span, message: string): void => {
    if (errors.length === LIMITS.diagnostics) {
      throw new FatalError(
        'limit-exceeded',
        `more than ${LIMITS.diagnostics} blocks are unbalanced`,
        span,
      );
    }
    errors.push(new SourceError('unbalanced-block', message, span));
  };
  if (openComment) report(openComment, 'this comment has no closing */');
  matchBlocks(statements, report);
  return errors;
}

/** `earlier` is any other version of the same file. It stays as it is, and only saves work. */
export function parseFile(path: string, text: string, earlier?: ParsedFile): ParsedFile {
  if (earlier?.text === text) return earlier;
  try {
    const lines = splitLines(path, text);
    const reader = new LineReader(path, earlier);
    lines.forEach((lineText, line) => reader.add(lineText, line));
    const { statements, comments, continuedComments } = reader;
    return {
      path,
      text,
      lines,
      statements,
      comments,
      continuedComments,
      errors: balanceErrors(reader),
    };
  } catch (error) {
    if (!(error instanceof FatalError)) throw error;
    return {
      path,
      text,
      lines: [],
      statements: [],
      comments: [],
      continuedComments: new Set(),
      errors: [error],
    };
  }
}
