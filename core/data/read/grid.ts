/** Trimmed text, or a workbook's number. A workbook's dates are text, written `1990-01-31`. */
export type Cell = string | number;

/** A file's cells, before any has a meaning. Rows differ in length; a blank line has no cells. */
export interface Grid {
  source: 'text' | 'workbook';
  rows: Cell[][];
  /** For each row, its line in the text or its row in the sheet, from 1. */
  lines: number[];
  /** The day of serial date 0, where a workbook gives it. */
  epoch?: number;
  /** The first column holds R's row names. */
  rowNames?: boolean;
}

/** Titles and metadata are looked through this far down, for a header. */
export const headingRows = 500;

/** At most so many columns are tried for one role, since each trial reads every row. */
export const mostCandidates = 20;

export function textAt(row: Cell[], column: number): string {
  const cell = row[column] ?? '';
  return typeof cell === 'string' ? cell : String(cell);
}

export function isFilled(cell: Cell | undefined): cell is Cell {
  return cell !== undefined && cell !== '';
}

/** A row's first cell that is not empty, in lower case. */
export function leadOf(row: Cell[]): string {
  return textAt(row, row.findIndex(isFilled)).toLowerCase();
}

/** "line 12" or "row 12". */
export function placeOf(grid: Grid, row: number): string {
  return `${grid.source === 'text' ? 'line' : 'row'} ${grid.lines[row]}`;
}

/** The whole numbers from `start` up to, but not including, `end`. */
export function range(start: number, end: number): number[] {
  const numbers: number[] = [];
  for (let n = start; n < end; n++) numbers.push(n);
  return numbers;
}
