import { unguardText } from '../write.ts';
import { headingRows, isFilled, leadOf, range, textAt, type Cell, type Grid } from './grid.ts';
import { isMissing, isNumber } from './numbers.ts';
import { isSpeltPeriod } from './stamps.ts';
import { isTimeHeading, type TimeColumn } from './time-column.ts';

/** The columns in which at least half of the cells that are not missing are numbers. */
export function numberColumnsOf(grid: Grid, rows: readonly number[]): number[] {
  const lead = new Map<number, number>();
  for (const row of rows) {
    grid.rows[row].forEach((cell, column) => {
      if (!isMissing(cell)) lead.set(column, (lead.get(column) ?? 0) + (isNumber(cell) ? 1 : -1));
    });
  }
  return [...lead].flatMap(([column, balance]) => (balance >= 0 ? [column] : [])).sort((a, b) => a - b);
}

/** "Release date, 2024-03-01" has a time heading, but is a title. */
function namesColumnsBeside(cells: Cell[], { columns }: TimeColumn): boolean {
  const others = cells.filter((cell, column) => isFilled(cell) && !columns.includes(column));
  return others.length > 1 || (others.length === 1 && !isSpeltPeriod(others[0]));
}

/** The row of names among those above `firstData`; −1 if there is none. */
export function findHeader(
  grid: Grid,
  firstData: number,
  dataRows: readonly number[],
  time?: TimeColumn,
): number {
  const { rows } = grid;
  const above = range(0, Math.min(firstData, headingRows)).filter((row) => !rows[row].every(isMissing));
  const keyed = above.find((row) => /^(cdid|series id)$/.test(leadOf(rows[row])));
  if (keyed !== undefined) return keyed;
  if (time) {
    const isHeaded = (row: number): boolean =>
      (row === time.heading || isTimeHeading(textAt(rows[row], time.columns[0]))) &&
      namesColumnsBeside(rows[row], time);
    const headed = above.findLast(isHeaded);
    if (headed !== undefined) return headed;
  }
  if (above.length === 0) return -1;
  const numeric = numberColumnsOf(grid, dataRows).filter((column) => !time?.columns.includes(column));
  const candidates = above.length > 1 ? above.filter((row) => leadOf(rows[row]) !== 'ticker') : above;
  const highest = (isName: (cell: Cell | undefined) => boolean): number | undefined => {
    const counts = candidates.map((row) => numeric.filter((column) => isName(rows[row][column])).length);
    const most = Math.max(0, ...counts);
    return most > 0 && most >= numeric.length / 2 ? candidates[counts.indexOf(most)] : undefined;
  };
  // Row names have no heading, and maturities are headed by numbers.
  return highest((cell) => isFilled(cell) && !isNumber(cell)) ?? highest(isFilled) ?? -1;
}

/** What the rows above the data say of a column. */
export interface Heading {
  column: number;
  /** As written; empty if there is none. */
  written: string;
  name: string;
  description?: string;
  /** Its FRED-MD code, as written. */
  code?: string;
  /** From a row of tickers. */
  unit?: string;
}

/** `Title (ICP.M.U2.N)` is named by its key. */
function splitKey(written: string): { name: string; title?: string } {
  const open = written.lastIndexOf('(');
  const key = written.slice(open + 1, -1);
  const isKey = open >= 0 && written.endsWith(')') && /^[^\s().]+(\.[^\s().]+){3,}$/.test(key);
  return isKey ? { name: key, title: written.slice(0, open).trim() } : { name: written };
}

export function readHeadings(grid: Grid, header: number, firstData: number, width: number): Heading[] {
  const metadata = grid.rows.slice(0, Math.min(firstData, headingRows)).filter((_, row) => row !== header);
  const codes = metadata.find((cells) => leadOf(cells).startsWith('transform'));
  const tickers = metadata.find(
    (cells) => leadOf(cells) === 'ticker' && new Set(cells.filter(isFilled)).size > 2,
  );
  const notes = metadata.filter((cells) => cells !== codes && cells !== tickers);
  return range(0, width).map((column) => {
    const written = unguardText(textAt(grid.rows[header] ?? [], column));
    const { name, title } = splitKey(written);
    const remarks = notes.flatMap((cells) => {
      const [label, remark] = [textAt(cells, 0).replace(/:$/, ''), textAt(cells, column)];
      return column === 0 || remark === '' ? [] : [label === '' ? remark : `${label}: ${remark}`];
    });
    return {
      column,
      written,
      name: name || `V${column + 1}`,
      description: [...(title ? [title] : []), ...remarks].join('; ').slice(0, 1000) || undefined,
      code: codes && textAt(codes, column),
      unit: tickers && textAt(tickers, column),
    };
  });
}

/** The first of `names` that heads a column, in any letter case. */
export function firstHeaded(headings: readonly Heading[], names: readonly string[]): Heading | undefined {
  for (const name of names) {
    const heading = headings.find(({ written }) => written.toLowerCase() === name);
    if (heading) return heading;
  }
  return undefined;
}
