function hasInOrder(name: string, letters: string): boolean {
  let from = 0;
  for (const letter of letters) {
    from = name.indexOf(letter, from) + 1;
    if (from === 0) return false;
  }
  return true;
}

/** The items whose names have the query's letters in order; those that start with it come first. */
export function bestMatches<T>(
  items: readonly T[],
  nameOf: (item: T) => string,
  query: string,
  limit: number,
): T[] {
  const letters = query.toLowerCase();
  const [starting, others]: T[][] = [[], []];
  for (const item of items) {
    const name = nameOf(item).toLowerCase();
    if (name.startsWith(letters)) starting.push(item);
    else if (hasInOrder(name, letters)) others.push(item);
    if (starting.length === limit) break;
  }
  return [...starting, ...others].slice(0, limit);
}
