import { cellTexts } from '#core/views/cell-text.ts';
import { textWidth } from '#core/views/echarts/text.ts';
import type { TableView, Tone } from '#core/views/view.ts';

export interface PrintedColumn {
  title: string;
  numeric: boolean;
  cells: string[];
}

/** A table with its numbers rounded for reading. */
export interface PrintedTable<Column = PrintedColumn> {
  columns: Column[];
  /** One for each row. */
  tones: (Tone | undefined)[];
}

export interface FittedTable extends PrintedTable<PrintedColumn & { width: number }> {
  /** By which to multiply the size of the type and the padding. */
  scale: number;
}

/** A table of up to so many rows moves to the next page rather than break. */
export const SHORT_TABLE = 20;

/** In points, as are all lengths here. */
export const TABLE_FONT_SIZE = 8;
export const CELL_PADDING = 4;

/** A table is set up to this much smaller rather than cut into parts. */
const SMALLEST_SCALE = 0.72;

/** Wider text is wrapped. */
const WIDEST_TEXT = 130;

export function printedTable({ columns, rows }: TableView): PrintedTable {
  const textOf = cellTexts({ columns, rows });
  return {
    columns: columns.map(({ title }, j) => {
      const numeric = rows.some(({ cells }) => typeof cells[j] === 'number');
      return {
        title,
        numeric,
        cells: rows.map(({ cells }) => (numeric || cells[j] ? textOf(cells, j) : '')),
      };
    }),
    tones: rows.map(({ tone }) => tone),
  };
}

function longest(texts: string[]): number {
  // The margin allows for bold headings.
  return (
    1.04 * texts.reduce((most, text) => Math.max(most, textWidth(text, TABLE_FONT_SIZE)), 0) +
    2 * CELL_PADDING +
    1
  );
}

function total(widths: number[]): number {
  return widths.reduce((a, b) => a + b, 0);
}

interface Measured {
  column: PrintedColumn;
  least: number;
  natural: number;
}

function measure(column: PrintedColumn): Measured {
  const least = Math.min(WIDEST_TEXT, longest([...column.title.split(' '), ...column.cells]));
  return { column, least, natural: longest([column.title, ...column.cells]) };
}

/** Spare room goes first to wrapped text, and then, up to a point, to space between the columns. */
function shareOut(part: Measured[], width: number): FittedTable['columns'] {
  const least = total(part.map((column) => column.least));
  const natural = total(part.map((column) => column.natural));
  const unwrapped = natural > least ? Math.min(1, Math.max(0, width - least) / (natural - least)) : 1;
  const space = Math.min(30, Math.max(0, width - natural) / part.length);
  return part.map((measured) => ({
    ...measured.column,
    width: measured.least + unwrapped * (measured.natural - measured.least) + space,
  }));
}

/** Cuts a table that is far wider than the page into parts. Each repeats the leading columns, which name the rows. */
export function fitTable(view: TableView, width: number): FittedTable[] {
  const { columns, tones } = printedTable(view);
  if (columns.length === 0) return [];
  const measured = columns.map(measure);
  const scale = width / total(measured.map(({ least }) => least));
  if (scale < 1 && scale >= SMALLEST_SCALE) {
    return [
      { columns: measured.map(({ column, least }) => ({ ...column, width: scale * least })), tones, scale },
    ];
  }
  const keys = measured.slice(0, columns.at(1)?.numeric === false ? 2 : 1);
  const parts = [[...keys]];
  for (const column of measured.slice(keys.length)) {
    const part = parts[parts.length - 1];
    if (total([...part, column].map(({ least }) => least)) <= width) part.push(column);
    else parts.push([...keys, column]);
  }
  return parts.map((part) => ({ columns: shareOut(part, width), tones, scale: 1 }));
}
