/** Aligned columns: numbers to the right, and the last `textColumns` to the left. */
export function formatTable(rows: readonly (readonly string[])[], textColumns = 1): string[] {
  const widths = rows[0].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  const pad = (cell: string, column: number): string =>
    column < widths.length - textColumns
      ? cell.padStart(widths[column])
      : cell.padEnd(widths[column]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}
