import Papa from 'papaparse';
import type { Table } from './table.ts';

/** Text that a spreadsheet would run as a formula, with any apostrophes that already guard it. */
const formula = /^'*[=+\-@\t\r]/;

/** Puts an apostrophe before text that a spreadsheet would run. */
export function guardText(text: string): string {
  return formula.test(text) ? `'${text}` : text;
}

/** The inverse of `guardText`. */
export function unguardText(text: string): string {
  return text.startsWith("'") && formula.test(text) ? text.slice(1) : text;
}

type Cell = string | number | null;

function rowsOf({ frequency, periods, series, text }: Table, lead: string[]): Cell[][] {
  return periods.map((period, t) => [
    ...lead,
    frequency === 'none' && String(Number(period)) === period ? Number(period) : period,
    ...series.map(({ values }) => (Number.isNaN(values[t]) ? null : values[t])),
    ...text.map(({ values }) => values[t]),
  ]);
}

/** The names, and then a row for each period. A panel is laid out long, its units in the first column. */
export function tidyRows(table: Table): Cell[][] {
  const { panel } = table;
  const { series, text } = panel?.units[0].table ?? table;
  const header = [
    ...(panel ? [panel.column] : []),
    table.periodColumn ?? (table.frequency === 'none' ? 'obs' : 'date'),
    ...[...series, ...text].map(({ name }) => name),
  ];
  return [
    header,
    ...(panel ? panel.units.flatMap((unit) => rowsOf(unit.table, [unit.name])) : rowsOf(table, [])),
  ];
}

/** A table as tidy CSV, which reads back identically. */
export function writeCsv(table: Table): string {
  const rows = tidyRows(table).map((row) =>
    row.map((cell) => (typeof cell === 'string' ? guardText(cell) : String(cell ?? ''))),
  );
  const quotes = (cell: string): boolean => /[;|\t]|^#/.test(cell);
  return `${Papa.unparse(rows, { newline: '\n', quotes })}\n`;
}
