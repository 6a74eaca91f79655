import { formatFixed, formatNumber, formatPercent } from './format.ts';
import type { Cell, TableView } from './view.ts';

type Contents = Pick<TableView, 'columns' | 'rows'>;

/** Gives the text of a row's cell, by the column's position. */
export type CellText = (cells: Cell[], column: number) => string;

/** Beyond these sizes a number is written with an exponent. */
const [TINY, HUGE] = [1e-4, 1e12];

/** Columns within this factor of one another, such as the ends of a band, get the same decimals. */
const ALIKE = 30;

/** What the numbers of a column that has no format of its own have in common. */
interface Spread {
  largest: number;
  whole: boolean;
  positive: boolean;
}

const isFigure = (cell: Cell | undefined): cell is number =>
  typeof cell === 'number' && Number.isFinite(cell);

/** The decimals that show so many significant digits of `size`. */
function decimalsFor(size: number, digits: number): number {
  return Math.max(0, digits - 1 - Math.floor(Math.log10(size)));
}

function spreadOf(rows: Contents['rows'], column: number): Spread {
  const values = rows.map(({ cells }) => cells[column]).filter(isFigure);
  return {
    largest: values.reduce((most, value) => Math.max(most, Math.abs(value)), 0),
    whole: values.every(Number.isInteger),
    positive: values.every((value) => value > 0),
  };
}

function isPlain(size: number): boolean {
  return size >= TINY && size < HUGE;
}

/**
 * How the window and the reports print a table's cells. A column has one number of decimals: enough for four digits
 * of its largest entry, and a little more if its rows differ in size. No row is rounded away for the sake of that.
 */
export function cellTexts({ columns, rows }: Contents): CellText {
  const spreads = columns.map((_, j) => spreadOf(rows, j));
  const measured = [...columns.keys()].filter(
    (j) => (columns[j].format ?? 'by-row') === 'by-row' && !spreads[j].whole,
  );
  const sizeOf = (cells: Cell[]): number =>
    measured.reduce((most, j) => Math.max(most, isFigure(cells[j]) ? Math.abs(cells[j]) : 0), 0);
  const smallestRow = rows.reduce((least, { cells }) => Math.min(least, sizeOf(cells) || Infinity), Infinity);
  const decimals = spreads.map(({ largest }) => {
    const alike = measured.map((j) => spreads[j].largest).filter((other) => other <= ALIKE * largest);
    const usual = decimalsFor(
      alike.reduce((a, b) => Math.max(a, b), largest),
      4,
    );
    return Math.max(
      usual,
      Math.min(decimalsFor(smallestRow, 3), Math.max(usual + 1, Math.min(4, usual + 3))),
    );
  });

  /** A standard deviation that read as zero would claim certainty. */
  const fixed = (value: number, j: number, places: number): string =>
    spreads[j].positive && value < 10 ** -places / 2 ? formatNumber(value, 1) : formatFixed(value, places);

  function byColumn(value: number, cells: Cell[], j: number): string {
    if (spreads[j].whole || !isPlain(spreads[j].largest)) return formatNumber(value, 3);
    const size = sizeOf(cells);
    if (size === 0 || size >= 10 ** (1 - decimals[j])) return fixed(value, j, decimals[j]);
    // A row of small numbers, such as a coefficient on a series in millions, is set by its own size.
    return isPlain(size) ? fixed(value, j, decimalsFor(size, 2)) : formatNumber(value, 3);
  }

  function byRow(value: number, cells: Cell[], j: number): string {
    const size = sizeOf(cells);
    const whole = measured.every((k) => !isFigure(cells[k]) || Number.isInteger(cells[k]));
    return whole || !isPlain(size) ? formatNumber(value) : fixed(value, j, Math.max(1, decimalsFor(size, 4)));
  }

  return (cells, j) => {
    const [cell = null, { format }] = [cells[j], columns[j]];
    if (!isFigure(cell)) return typeof cell === 'string' ? cell : formatNumber(cell);
    if (format === undefined) return byColumn(cell, cells, j);
    if (format === 'by-row') return byRow(cell, cells, j);
    if (format === 'p-value') return cell < TINY ? `<${TINY}` : formatFixed(cell, 4);
    if (format === 'percent') return formatPercent(cell);
    return formatFixed(cell, format === 'integer' ? 0 : format.decimals);
  };
}
