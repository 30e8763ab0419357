import { findInstruction } from '../../isa/instruction-set';
import type { TestSection } from '../context';
import { FatalError, quoted, SourceError } from '../diagnostics';
import { shortNumber } from '../evaluate';
import { isIncluded, withinFrame, withinUnit } from '../frames';
import { markerAt, statementSpan } from '../instruction';
import { spanOf } from '../lexer';
import { stringText } from '../literals';
import { readString } from '../operands';
import { END_MARK } from '../program';
import { alreadyDefined, nameToDefine } from '../symbols';
import type { Statement } from '../statement';
import type { ParsedFile } from '../syntax';
import type { Directive, DirectiveCall, DirectiveTable, Walker } from './directive';

const FORESEEN_DEPTH = 8;

function defineMacro({ context, statement, statements, start, end }: DirectiveCall): void {
  // The name is followed by a space or a comma, and the parameters by commas.
  const [[name, ...first], ...others] = statement.operands;
  const token = nameToDefine([name]);
  const parameters = (first.length > 0 ? [first, ...others] : others).map((tokens) => {
    // A parameter is only ever used as `\name`, so it may have a register's name.
    const isPlain = tokens.length === 1 && /^[a-z_]/i.test(tokens[0].text);
    return isPlain ? tokens[0] : nameToDefine(tokens);
  });
  if (findInstruction(token.text)) {
    throw new SourceError(
      'reserved-name',
      `${quoted(token.text)} is an instruction, so it cannot be a macro`,
      token,
    );
  }
  const seen = new Set<string>();
  const repeated = parameters.find(({ text }) => seen.size === seen.add(text).size);
  if (repeated) {
    throw new SourceError(
      'duplicate-symbol',
      `${quoted(repeated.text)} is a parameter already`,
      repeated,
    );
  }
  const { symbols, scope } = context;
  const earlier = symbols.macros.get(token.text);
  if (earlier) throw alreadyDefined(token, earlier);
  symbols.macros.set(token.text, {
    kind: 'macro',
    token,
    scope,
    parameters,
    statements,
    start,
    end,
  });
}

/** The fewest statements that a round can expand to, so that billions are refused before they begin. */
function leastStatements(
  statements: readonly Statement[],
  from: number,
  to: number,
  depth = 0,
): number {
  let least = 0;
  for (let index = from; index < to; index = (statements[index].end ?? index) + 1) {
    const { keyword, operands, end } = statements[index];
    const count = keyword === '.rept' && operands[0]?.length === 1 ? operands[0][0].text : '';
    const rounds = Number(count.replaceAll('_', ''));
    const isSure = rounds > 0 && end !== undefined && depth < FORESEEN_DEPTH;
    least += 1 + (isSure ? rounds * leastStatements(statements, index + 1, end, depth + 1) : 0);
  }
  return Math.max(1, least);
}

function repeat({
  context,
  walker,
  statement,
  operands,
  statements,
  start,
  end,
}: DirectiveCall): void {
  const token = operands.length > 1 ? nameToDefine(operands[1]) : undefined;
  const count = context.valueNow(operands[0]);
  if (count < 0n) {
    throw new SourceError(
      'out-of-range',
      `.rept takes 0 or more, not ${shortNumber(count)}`,
      spanOf(operands[0]),
    );
  }
  const span = statementSpan(statement);
  context.budget.foresee(Number(count) * leastStatements(statements, start + 1, end), span);
  if (count === 0n) walker.skip(statements, start + 1, end);
  for (let round = 0, rounds = Number(count); round < rounds; round++) {
    if (end === start + 1) context.budget.chargeStatement(0, span);
    const counter = token && {
      kind: 'counter' as const,
      token,
      scope: context.scope,
      value: BigInt(round),
    };
    withinFrame(context, { kind: 'rept', name: '.rept', span, round, counter }, () =>
      walker.run(statements, start + 1, end),
    );
  }
}

function choose({
  context,
  walker,
  statement,
  operands,
  statements,
  start,
  end,
}: DirectiveCall): void {
  const middle = statement.otherwise ?? end;
  if (context.valueNow(operands[0]) !== 0n) return walker.continueAt(start + 1);
  walker.skip(statements, start + 1, middle);
  walker.continueAt(Math.min(middle + 1, end));
}

/** An `.else` is reached only from the lines above it, which were chosen. */
function leaveChoice({ walker, statements, start, end }: DirectiveCall): void {
  if (end === start) return;
  walker.skip(statements, start + 1, end);
  walker.continueAt(end);
}

function defineTest({
  context,
  walker,
  statement,
  operands,
  statements,
  start,
  end,
}: DirectiveCall): void {
  const nameToken = readString(operands[0]);
  const name = stringText(nameToken);
  const span = statementSpan(statement);
  if (isIncluded(context))
    return withinUnit(context, name, () => walker.skip(statements, start + 1, end));
  if (context.code !== context.mainCode) {
    throw new SourceError('unbalanced-block', 'a test cannot hold another test', span);
  }
  const earlier = context.tests.get(name);
  if (earlier) {
    const notes = [{ span: earlier.span, message: 'first defined here' }];
    throw new SourceError(
      'duplicate-symbol',
      `there is a test ${quoted(name)} already`,
      nameToken,
      { notes },
    );
  }
  const test: TestSection = {
    instructions: [],
    labels: [],
    span,
    endSpan: statementSpan(statements[end]),
  };
  context.tests.set(name, test);
  context.code = test;
  withinUnit(context, name, () => {
    walker.run(statements, start + 1, end);
    test.instructions.push(markerAt(END_MARK, test.endSpan, context.scope));
  });
  context.code = context.mainCode;
}

export function runFile(
  { log, scope }: DirectiveCall['context'],
  walker: Walker,
  file: ParsedFile,
): void {
  for (const error of file.errors) {
    if (error instanceof FatalError) throw error;
    log.add(error, scope.frame);
  }
  walker.run(file.statements, 0, file.statements.length);
}

function include({ context, walker, statement, operands }: DirectiveCall): void {
  const file = context.sources.include(readString(operands[0]));
  if (!file) return;
  withinFrame(context, { kind: 'include', name: file.path, span: statementSpan(statement) }, () =>
    withinUnit(context, '', () => runFile(context, walker, file)),
  );
}

/** The directive that opened the block does the work; one with no opener has had its error. */
function closer(summary: string): Directive {
  return { usage: '', summary, operands: [], run() {} };
}

export const BLOCKS: DirectiveTable = {
  '.include': {
    usage: '"file"',
    summary:
      'Assembles another file here, unless it is part of the program already. The path is relative to this file.',
    operands: ['path'],
    run: include,
  },
  '.macro': {
    usage: 'NAME a, b',
    summary: 'A macro, up to `.endm`. In its body `\\a` stands for the text of the argument.',
    operands: ['name'],
    repeats: true,
    run: defineMacro,
  },
  '.endm': closer('Ends a `.macro`.'),
  '.rept': {
    usage: 'N, i',
    summary: 'Repeats the lines up to `.endr` N times. The optional `i` counts from 0.',
    operands: ['expression', 'name'],
    required: 1,
    run: repeat,
  },
  '.endr': closer('Ends a `.rept`.'),
  '.if': {
    usage: 'expr',
    summary: 'Assembles the lines up to `.else` or `.endif` only if the expression is not 0.',
    operands: ['expression'],
    run: choose,
  },
  '.else': {
    ...closer('Starts the lines that are assembled if the `.if` was 0.'),
    run: leaveChoice,
  },
  '.endif': closer('Ends an `.if`.'),
  '.test': {
    usage: '"name"',
    summary:
      'A test, up to `.endtest`. It runs on a fresh machine with no input, and passes only by reaching its end.',
    operands: ['string'],
    run: defineTest,
  },
  '.endtest': closer('Ends a `.test`. A test passes by getting here.'),
};
