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

function rowsOf({ periods, series, text }: Table, lead: string[]): string[][] {
  return periods.map((period, t) => [
    ...lead,
    period,
    ...series.map(({ values }) => (Number.isNaN(values[t]) ? '' : String(values[t]))),
    ...text.map(({ values }) => guardText(values[t] ?? '')),
  ]);
}

/** A table as tidy CSV, which reads back identically. A panel is written long, its units in the first column. */
export function writeCsv(table: Table): string {
  const { panel } = table;
  const { series, text } = panel?.units[0].table ?? table;
  const header = [
    ...(panel ? [panel.column] : []),
    table.frequency === 'none' ? 'obs' : 'date',
    ...[...series, ...text].map(({ name }) => name),
  ].map(guardText);
  const rows = panel
    ? panel.units.flatMap((unit) => rowsOf(unit.table, [guardText(unit.name)]))
    : rowsOf(table, []);
  const quotes = (cell: string): boolean => /[;|\t]|^#/.test(cell);
  return `${Papa.unparse([header, ...rows], { newline: '\n', quotes })}\n`;
}
