import { listNames } from '#core/diagnostics/wording.ts';
import { InputError, refuse } from '#core/errors.ts';
import { requireWithin } from '../limits.ts';
import type { Table } from '../table.ts';
import { quoted, Warnings } from '../warnings.ts';
import { readSeriesColumns } from './columns.ts';
import { openContainer } from './container.ts';
import type { Context } from './context.ts';
import { decodeText } from './decode.ts';
import { parseDelimited } from './delimited.ts';
import { isFilled, placeOf, textAt, type Grid } from './grid.ts';
import { firstHeaded, numberColumnsOf, readHeadings, type Heading } from './header.ts';
import { findLayout, noNumbers, widthOf, type Layout } from './layout.ts';
import { isNumber, isText } from './numbers.ts';
import { readRecords } from './records.ts';
import { reshape } from './reshape.ts';
import { resolveStamps, type TimeCells } from './resolve-stamps.ts';
import { isWholeDate, readSpelling } from './stamps.ts';
import { findTimeColumn, isTimeHeading } from './time-column.ts';
import { readSheets, type Sheet } from './workbook.ts';

/** A sheet with a fault in its table still has a time axis: it is refused, and not passed over for another. */
function hasTimeAxis(grid: Grid, { options, path }: Context): boolean {
  const trial = { options, path, warnings: new Warnings(), found: {} };
  try {
    const { kind, spellings } = findLayout(grid, trial);
    return kind !== 'no-time' && spellings.length > 1;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return (
      error.field === undefined && hasNumbers(grid) && findTimeColumn(grid, undefined, trial) !== undefined
    );
  }
}

function hasNumbers(grid: Grid): boolean {
  return grid.rows.some((cells) => cells.some(isNumber));
}

function chooseSheet(sheets: Sheet[], context: Context): Grid {
  const { options, found, path } = context;
  found.sheets = sheets.map(({ name }) => name);
  if (options.sheet !== undefined) {
    const wanted = options.sheet;
    const sheet = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
    if (!sheet)
      refuse(
        `${path}.sheet`,
        `the workbook has no sheet ${quoted(wanted)}. It has ${listNames(found.sheets)}.`,
      );
    found.sheet = sheet.name;
    return sheet.grid();
  }
  const visible = sheets.filter((sheet) => sheet.visible);
  const sheet =
    visible.find((one) => hasTimeAxis(one.grid(), context)) ?? visible.find((one) => hasNumbers(one.grid()));
  if (!sheet) throw noNumbers();
  found.sheet = sheet.name;
  const others = visible.filter((other) => other !== sheet).map(({ name }) => quoted(name));
  if (others.length > 0)
    context.warnings.add(
      `The sheet ${quoted(sheet.name)} was read. The workbook also has ${listNames(others, 10)}`,
    );
  return sheet.grid();
}

function readGrid(bytes: Uint8Array, context: Context): Grid {
  const contents = openContainer(bytes, context);
  if ('workbook' in contents) return chooseSheet(readSheets(contents.workbook), context);
  if (context.options.sheet !== undefined)
    refuse(`${context.path}.sheet`, 'this is a text file, which has no sheets.');
  return parseDelimited(decodeText(contents.text, context), context);
}

function timeCellsOf(
  grid: Grid,
  { kind, header, rows, time, spellings }: Layout,
  headings: Heading[],
): TimeCells {
  if (kind === 'across')
    return { title: 'the header', spellings, cite: (i) => quoted(grid.rows[header][time[i]]) };
  const name = headings[time[0]]?.name ?? `V${time[0] + 1}`;
  return {
    title: `column ${quoted(name)}`,
    monthFirst: name.toLowerCase() === 'sasdate',
    spellings,
    cite: (i) => `${quoted(grid.rows[rows[i]][time[0]])} (${placeOf(grid, rows[i])})`,
  };
}

/** A second column of whole dates is neither a series nor a label. */
function holdsDates(grid: Grid, { rows }: Layout, { column, written }: Heading): boolean {
  const headed = isTimeHeading(written);
  const isDate = (row: number): boolean => {
    const spelling = readSpelling(grid.rows[row][column]);
    return isWholeDate(spelling) && (!spelling?.bare || (headed && spelling.bare === 'digits'));
  };
  const first = rows.find((row) => isFilled(grid.rows[row][column]));
  if (first === undefined || !isDate(first)) return false;
  return rows.filter(isDate).length > rows.filter((row) => isFilled(grid.rows[row][column])).length / 2;
}

/** The column of values, if the table holds stacked records. */
function valueColumn(
  grid: Grid,
  { rows }: Layout,
  headings: Heading[],
  { options, path }: Context,
): Heading | undefined {
  if (options.stacked === false) return undefined;
  const observed = firstHeaded(headings, ['obs_value']);
  const value = firstHeaded(headings, ['value']);
  if (options.stacked)
    return observed ?? value ?? refuse(`${path}.stacked`, 'the file has no column OBS_VALUE or Value.');
  if (observed || !value) return observed;
  const numeric = new Set(numberColumnsOf(grid, rows));
  const isLabels = ({ column }: Heading): boolean =>
    !numeric.has(column) && rows.some((row) => isText(grid.rows[row][column]));
  return numeric.has(value.column) && headings.some(isLabels) ? value : undefined;
}

/** A column such as `2024 (est.)` among periods across would otherwise pass for a descriptor. */
function warnOfNearPeriods(grid: Grid, { rows }: Layout, descriptors: Heading[], context: Context): void {
  for (const { column, written } of descriptors) {
    if (/[12]\d{3}/.test(written) && rows.some((row) => isNumber(textAt(grid.rows[row], column)))) {
      context.warnings.add('Columns whose heading is not a valid period were left out', quoted(written));
    }
  }
}

/** From a file's bytes to its table. */
export function readFile(bytes: Uint8Array, context: Context): Table {
  const { found, options, path } = context;
  found.grid = readGrid(bytes, context);
  const grid = (found.grid = reshape(found.grid, context));
  const layout = (found.layout = findLayout(grid, context));
  const width = widthOf(grid, layout, context);
  // Short rows are padded, so a small file can still make a large table.
  requireWithin('filledValues', width * layout.rows.length);
  const headings = readHeadings(grid, layout.header, layout.rows[0], width);
  found.columns = headings.map(({ name }) => name);
  if (layout.header < 0 && options.headerRow === undefined)
    context.warnings.add('No row of names was found, so the columns are called V1, V2 and so on');
  const stamps = layout.kind === 'no-time' ? [] : resolveStamps(timeCellsOf(grid, layout, headings), context);

  const time = new Set(layout.time);
  const others = headings.filter(
    (heading) =>
      !time.has(heading.column) &&
      !/_flags$/i.test(heading.written) &&
      !(grid.rowNames && heading.column === 0) &&
      !(layout.kind === 'down' && holdsDates(grid, layout, heading)),
  );
  const stacked = layout.kind === 'down' ? valueColumn(grid, layout, others, context) : undefined;
  found.stacked = stacked !== undefined;
  if (!stacked && layout.kind !== 'across') return readSeriesColumns(grid, layout, others, stamps, context);
  if (options.codes) refuse(`${path}.codes`, 'a file of stacked series has no FRED-MD codes.');
  if (!stacked) warnOfNearPeriods(grid, layout, others, context);
  const values = stacked ? [stacked] : layout.time.map((column) => headings[column]);
  return readRecords(
    grid,
    layout,
    values,
    others.filter((heading) => heading !== stacked),
    stamps,
    context,
  );
}
