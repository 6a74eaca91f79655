export type Row = Record<string, string | undefined>;

export function figure(value: number, digits = 3): string {
  return value.toLocaleString('en', { maximumSignificantDigits: digits });
}

export function duration(seconds: number): string {
  if (seconds >= 1) return `${figure(seconds)} s`;
  return seconds >= 1e-3 ? `${figure(1e3 * seconds)} ms` : `${figure(1e6 * seconds)} µs`;
}

export function ratio(value: number): string {
  return `${figure(value)}×`;
}

/** Prints Markdown, with a column for each key. */
export function printTable(rows: Row[]): void {
  const titles = [...new Set(rows.flatMap(Object.keys))];
  const cells = [titles, ...rows.map((row) => titles.map((title) => row[title] ?? ''))];
  const widths = titles.map((_, j) => Math.max(3, ...cells.map((line) => line[j].length)));
  const lines = cells
    .toSpliced(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    )
    .map((line) => `| ${line.map((cell, j) => cell.padEnd(widths[j])).join(' | ')} |`);
  console.log(`\n${lines.join('\n')}`);
}
