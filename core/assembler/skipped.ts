// Lines that make no code, because they are switched off or wrong, still use and define names.
import type { Context } from './context';
import { FatalError, SourceError } from './diagnostics';
import { DIRECTIVES } from './directives';
import { placeholderNames } from './placeholders';
import { substitute } from './substitute';
import { isLocalName } from './symbols';
import type { Statement } from './statement';

function mentionAll(context: Context, { head, keyword, label, operands }: Statement): void {
  context.mention(label);
  if (!head || keyword === '.macro' || keyword === '.product') return;
  context.mention([head], true);
  for (const tokens of operands) {
    const isMessage = keyword === 'print' && tokens[0]?.kind === 'string';
    context.mention(isMessage ? placeholderNames(tokens[0]) : tokens);
  }
}

function withArguments({ scope, budget }: Context, statement: Statement): Statement {
  if (!scope.frame?.args && scope.frame?.kind !== 'rept') return statement;
  try {
    return substitute(statement, scope.frame, budget.chargeTokens);
  } catch (error) {
    if (error instanceof FatalError || !(error instanceof SourceError)) throw error;
    return statement;
  }
}

/** Notes the names in lines that are passed over, so that references and renames reach them. */
export function noteNames(
  context: Context,
  statements: readonly Statement[],
  from: number,
  to: number,
): void {
  const outer = context.scope;
  // Later rounds of a `.rept` would only note the same names again.
  if (outer.frame?.round) return;
  for (const written of statements.slice(from, to)) {
    context.budget.chargeTokens(written.label);
    context.budget.chargeTokens(written.body);
    const statement = withArguments(context, written);
    const name = statement.label[0]?.text;
    if (name && !isLocalName(name)) context.changeScope({ owner: context.newOwner(name) });
    mentionAll(context, statement);
  }
  context.scope = outer;
}

function spoilDefinedName({ resolver }: Context, { keyword, operands }: Statement): void {
  const name = operands[0]?.[0];
  if (name && DIRECTIVES.get(keyword)?.operands[0] === 'name') resolver.spoiled.add(name.text);
  if (keyword === '.include') resolver.lostInclude = true;
}

/** After an error in a statement: what it and its block would have defined gets no errors of its own. */
export function spoilNames(
  context: Context,
  statement: Statement,
  statements: readonly Statement[],
  index: number,
): void {
  mentionAll(context, statement);
  spoilDefinedName(context, statement);
  const end = statement.end ?? index;
  for (const inner of statements.slice(index + 1, end)) {
    context.budget.chargeTokens(inner.body);
    if (inner.label.length > 0) context.resolver.spoiled.add(inner.label[0].text);
    spoilDefinedName(context, inner);
  }
  noteNames(context, statements, index + 1, end);
}
