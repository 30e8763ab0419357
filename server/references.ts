import type { Location, Position } from 'vscode-languageserver';
import type { FileContext } from './context';
import { nameAt } from './names';
import { occurrencesEverywhere } from './occurrences';
import { toLocation } from './positions';

export function references(
  context: FileContext,
  position: Position,
  includeDeclaration: boolean,
): Location[] {
  const name = nameAt(context.file, position);
  if (!name) return [];
  return occurrencesEverywhere(context, name.token)
    .occurrences.filter(({ defines }) => includeDeclaration || !defines)
    .map(({ token }) => toLocation(context.workspace, token));
}
