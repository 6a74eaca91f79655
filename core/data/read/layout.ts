import { InputError, refuse } from '#core/errors.ts';
import { lowerMedian } from '../periods.ts';
import { quoted } from '../warnings.ts';
import { refuseFile, type Context } from './context.ts';
import { headingRows, isFilled, leadOf, placeOf, range, textAt, type Cell, type Grid } from './grid.ts';
import { findHeader, numberColumnsOf } from './header.ts';
import { isMissing, isNumber, isText } from './numbers.ts';
import { stepLikePeriods } from './resolve-stamps.ts';
import { isSpeltPeriod, readSpelling, type Spelling } from './stamps.ts';
import { findTimeColumn, hasNumbersBeside, type TimeColumn } from './time-column.ts';

/** Where the table lies in a grid. */
export interface Layout {
  /** Which way the periods run. */
  kind: 'down' | 'across' | 'no-time';
  /** The row of names; −1 if there is none. */
  header: number;
  /** The rows of data. */
  rows: number[];
  /** The time column or its parts; with periods across, the columns of values. */
  time: number[];
  /** One for each of `rows`; with periods across, for each of `time`. */
  spellings: Spelling[];
}

/** The periods in a header that has them across, by column. */
function periodsAcross(cells: Cell[], given: boolean): Map<number, Spelling> | undefined {
  const periods = new Map<number, Spelling>();
  let [run, longestRun] = [new Set<Cell>(), 0];
  for (const [column, cell] of cells.entries()) {
    const spelling = readSpelling(cell);
    if (spelling ? column === 0 : isNumber(cell)) return undefined;
    if (spelling) periods.set(column, spelling);
    run = spelling ? run.add(cell) : new Set();
    longestRun = Math.max(longestRun, run.size);
  }
  const bare = [...periods.values()].filter((spelling) => spelling.bare);
  const believable =
    given || bare.length < 2 ? bare.length < periods.size || given : stepLikePeriods(bare, 1);
  return longestRun >= 3 && believable ? periods : undefined;
}

function findAcross(grid: Grid, given: number | undefined): Layout | undefined {
  const { rows } = grid;
  for (const header of given === undefined
    ? range(0, Math.min(rows.length, headingRows))
    : given < 0
      ? []
      : [given]) {
    const periods = periodsAcross(rows[header], given !== undefined);
    if (!periods) {
      const lead = leadOf(rows[header]);
      if (isNumber(lead) || readSpelling(lead)) return undefined;
      continue;
    }
    const time = [...periods.keys()];
    const body = range(header + 1, rows.length).filter((row) =>
      time.some((column) => isNumber(rows[row][column])),
    );
    // With periods down the side as well, those across are names: vintages, or each series' start.
    if (body.filter((row) => isSpeltPeriod(leadOf(rows[row]))).length >= body.length / 2) return undefined;
    return { kind: 'across', header, rows: body, time, spellings: [...periods.values()] };
  }
  return undefined;
}

function findDown(grid: Grid, time: TimeColumn, given: number | undefined, context: Context): Layout {
  const { columns, spellings } = time;
  const holdsNumbers = (row: number): boolean => hasNumbersBeside(grid.rows[row], columns);
  const cellOf = (row: number): string =>
    columns
      .map((column) => textAt(grid.rows[row], column))
      .join(' ')
      .trim();
  // A date in a title has no values beside it, and the header below it.
  let first = spellings.findIndex((spelling, row) => spelling && holdsNumbers(row));
  if (first < 0) throw noNumbers();
  while (spellings[first - 1]) first--;
  const last = spellings.findLastIndex(Boolean);
  const layout: Layout = { kind: 'down', header: -1, rows: [], time: columns, spellings: [] };
  for (let row = first; row <= last; row++) {
    const spelling = spellings[row];
    if (spelling) {
      layout.rows.push(row);
      layout.spellings.push(spelling);
    } else if (holdsNumbers(row)) {
      const fault = cellOf(row) === '' ? 'no period' : `${quoted(cellOf(row))} is not a valid period`;
      throw new InputError(`On ${placeOf(grid, row)} there are numbers, but ${fault}.`);
    }
  }
  layout.header = given ?? findHeader(grid, first, layout.rows, time);

  const cite = (row: number): string => `${placeOf(grid, row)}${cellOf(row) && ` (${quoted(cellOf(row))})`}`;
  for (const row of range(layout.header + 1, first)) {
    // Metadata are labelled in words; anything else here is likelier a row whose period is misspelt.
    if (holdsNumbers(row) && /^$|\d/.test(cellOf(row)))
      context.warnings.add('Rows with numbers but no period were left out', cite(row));
  }
  for (const row of range(last + 1, grid.rows.length)) {
    if (holdsNumbers(row))
      context.warnings.add('Rows with numbers after the last period were left out', cite(row));
  }
  return layout;
}

export function noNumbers(): InputError {
  return new InputError('The file has no numbers.');
}

function findUntimed(grid: Grid, given: number | undefined, context: Context): Layout {
  const below = range((given ?? -1) + 1, grid.rows.length);
  const valued = below.filter((row) => grid.rows[row].some(isNumber));
  if (valued.length === 0) throw noNumbers();
  const numeric = numberColumnsOf(grid, valued);
  const cellsOf = (row: number): Cell[] => numeric.map((column) => grid.rows[row][column] ?? '');
  const clean = valued.find((row) => cellsOf(row).some(isNumber) && !cellsOf(row).some(isText)) ?? valued[0];
  const header = given ?? findHeader(grid, clean, valued);
  // With no periods to go by, a row of missing values is a row: only blank lines and words are left out.
  const isData = (row: number): boolean => {
    const cells = grid.rows[row];
    if (cellsOf(row).some(isNumber)) return true;
    return cellsOf(row).every(isMissing) && cells.length > (numeric.at(-1) ?? 0);
  };
  const after = below.filter((row) => row > header);
  const [first, last] = [after.find(isData) ?? clean, after.findLast(isData) ?? clean];
  const rows = range(first, last + 1);
  const blank = rows.filter((row) => grid.rows[row].length === 0);
  // In a single column a blank line is the only way to write a missing value, unless every other line is one.
  const missing = rows.every((row) => grid.rows[row].length <= 1) && blank.length < (rows.length - 1) / 2;
  for (const row of blank) {
    context.warnings.add(
      missing ? 'Empty rows were read as missing values' : 'Empty rows were skipped',
      placeOf(grid, row),
    );
  }
  return {
    kind: 'no-time',
    header,
    rows: missing ? rows : rows.filter((row) => grid.rows[row].length > 0),
    time: [],
    spellings: [],
  };
}

/** The row that `headerRow` names. */
function givenHeader(grid: Grid, { options: { headerRow }, path }: Context): number | undefined {
  if (headerRow === undefined || headerRow === 0) return headerRow === 0 ? -1 : undefined;
  const row = grid.lines.indexOf(headerRow);
  if (row < 0 || !grid.rows[row].some(isFilled))
    refuse(`${path}.headerRow`, `row ${headerRow} holds no names.`);
  return row;
}

export function findLayout(grid: Grid, context: Context): Layout {
  const given = givenHeader(grid, context);
  const across = context.options.time === undefined ? findAcross(grid, given) : undefined;
  if (across) return across;
  const time = findTimeColumn(grid, given, context);
  return time ? findDown(grid, time, given, context) : findUntimed(grid, given, context);
}

/**
 * The number of columns. A row with cells beyond them is refused, since its values have probably slid sideways.
 * In a workbook nothing slides, and a remark beside the table is only passed over.
 */
export function widthOf(grid: Grid, { kind, header, rows, time }: Layout, context: Context): number {
  const extents = rows.map((row) => grid.rows[row].findLastIndex(isFilled) + 1);
  const usual = lowerMedian(extents) ?? 0;
  const names = grid.rows[header];
  // A column with no name belongs to the table if the header leaves room for it and most rows fill it.
  const room = grid.source === 'text' ? names?.length : Infinity;
  const width = names
    ? Math.max(names.findLastIndex(isFilled) + 1, Math.min(room, usual))
    : grid.source === 'text'
      ? (lowerMedian(rows.map((row) => grid.rows[row].length)) ?? 0)
      : extents.reduce((a, b) => Math.max(a, b));
  rows.forEach((row, i) => {
    if (extents[i] <= width) return;
    const cells = grid.rows[row];
    const place = `${placeOf(grid, row)}${kind === 'down' ? ` (${time.map((column) => cells[column]).join(' ')})` : ''}`;
    if (grid.source === 'workbook' && !cells.slice(width).some(isNumber)) {
      return context.warnings.add('Text beside the table was left out', place);
    }
    const cause =
      grid.source === 'text'
        ? ' Its values have probably slid sideways, perhaps at a comma inside a number.'
        : '';
    refuseFile(
      context,
      'headerRow',
      () => `On ${place} there are ${extents[i]} cells, but the table has ${width} columns.${cause}`,
    );
  });
  return width;
}
