import { quoted } from '../warnings.ts';
import { Ambiguity, refuseFile, type Context } from './context.ts';
import { placeOf, type Cell, type Grid } from './grid.ts';
import type { Heading } from './header.ts';
import { isMissing, plainNumber, readNumber, type DecimalMark } from './numbers.ts';

/** A column of the grid, read as numbers over some of its rows. */
export interface NumberColumn {
  heading: Heading;
  /** NaN where the cell is missing or is text. */
  values: Float64Array;
  flags?: (string | null)[];
  numbers: number;
  /** The positions of the cells that are text. */
  texts: number[];
  /** The first position that is valid only under each mark. */
  proves: Partial<Record<DecimalMark, number>>;
  /** The first position whose value depends on the mark, as that of `1,234` does. */
  open?: number;
}

/** The cells to read: these rows of the grid. */
export interface Area {
  grid: Grid;
  rows: readonly number[];
}

function missingTest({ options }: Context): (cell: Cell) => boolean {
  const own = new Set(options.missing?.map((mark) => String(mark).trim().toLowerCase()));
  return own.size === 0 ? () => false : (cell) => own.has(String(cell).toLowerCase());
}

/** Reads each cell under `mark`; while that is not `settled`, under the other one if only that is valid. */
function scan(
  { grid, rows }: Area,
  headings: Heading[],
  mark: DecimalMark,
  settled: boolean,
  context: Context,
): NumberColumn[] {
  const other = mark === '.' ? ',' : '.';
  const isMarkedMissing = missingTest(context);
  const columns = headings.map((heading): NumberColumn => ({
    heading,
    values: new Float64Array(rows.length).fill(NaN),
    numbers: 0,
    texts: [],
    proves: {},
  }));
  // Row by row, as the cells lie in memory.
  for (let i = 0; i < rows.length; i++) {
    const cells = grid.rows[rows[i]];
    for (const column of columns) {
      const cell = cells[column.heading.column] ?? '';
      if (cell === '' || isMarkedMissing(cell)) continue;
      const readings = readNumber(cell);
      const value = readings ? readings[mark] : NaN;
      if (!readings || (settled && Number.isNaN(value))) {
        if (!isMissing(cell)) column.texts.push(i);
        continue;
      }
      const otherwise = readings[other];
      if (Number.isNaN(value)) column.proves[other] ??= i;
      else if (Number.isNaN(otherwise)) column.proves[mark] ??= i;
      else if (value !== otherwise) column.open ??= i;
      column.values[i] = Number.isNaN(value) ? otherwise : value;
      column.numbers++;
      if (readings.flag)
        (column.flags ??= new Array<string | null>(rows.length).fill(null))[i] = readings.flag;
    }
  }
  return columns;
}

function likelyMark({ options, found }: Context): DecimalMark {
  return options.decimal ?? (found.delimiter === ';' ? ',' : '.');
}

/** Reads columns as numbers. The decimal mark is provisional until `settleNumbers`. */
export function scanNumbers(area: Area, headings: Heading[], context: Context): NumberColumn[] {
  const { decimal } = context.options;
  return scan(area, headings, likelyMark(context), decimal !== undefined, context);
}

export function isMostlyNumbers({ numbers, texts }: NumberColumn): boolean {
  return numbers > 0 && numbers >= texts.length;
}

function cellOf({ grid, rows }: Area, { heading }: NumberColumn, i: number): Cell {
  return grid.rows[rows[i]][heading.column];
}

function cite(area: Area, column: NumberColumn, i: number): string {
  return `${quoted(cellOf(area, column, i))} (${column.heading.name}, ${placeOf(area.grid, area.rows[i])})`;
}

/** The decimal mark is one for the whole file. Undefined if no value depends on it. */
function chooseMark(area: Area, columns: NumberColumn[], context: Context): DecimalMark | undefined {
  const example = (position: (column: NumberColumn) => number | undefined): string | undefined => {
    for (const column of columns) {
      const i = position(column);
      if (i !== undefined) return cite(area, column, i);
    }
    return undefined;
  };
  const [point, comma] = [example(({ proves }) => proves['.']), example(({ proves }) => proves[','])];
  if (point && comma) {
    refuseFile(
      context,
      'decimal',
      () => `The file mixes decimal marks: ${point} has a point and ${comma} has a comma.`,
    );
  }
  if (point || comma) return point ? '.' : ',';
  const { delimiter } = context.found;
  const openWith = (mark: DecimalMark): string | undefined =>
    example((column) => {
      if (column.open === undefined) return undefined;
      const i = area.rows.findIndex(
        (_, i) => !Number.isNaN(column.values[i]) && String(cellOf(area, column, i)).includes(mark),
      );
      return i < 0 || typeof cellOf(area, column, i) === 'number' ? undefined : i;
    });
  const [withPoint, withComma] = [openWith('.'), openWith(',')];
  if (!withComma) {
    if (withPoint && delimiter === ';')
      context.warnings.add('Points were taken as decimal, though they may group thousands', withPoint);
    return withPoint ? '.' : undefined;
  }
  if (delimiter === ';') {
    if (withPoint)
      context.warnings.add('Points were taken to group thousands, though they may be decimal', withPoint);
    return ',';
  }
  if (delimiter === ',') {
    context.warnings.add('Commas were taken to group thousands, though they may be decimal', withComma);
    return '.';
  }
  throw new Ambiguity(
    context,
    'decimal',
    `The comma in ${withComma} may be decimal, or may group thousands.`,
    [
      { value: ',', label: 'The comma is decimal' },
      { value: '.', label: 'The comma groups thousands' },
    ],
  );
}

const sentinels = [-99.99, -999, -9999];

/** Warns of a usual code for "missing" that lies far below the column's other values. */
function warnOfSentinels(area: Area, column: NumberColumn, context: Context): void {
  const { values } = column;
  const suspects = sentinels.filter((code) => values.includes(code));
  if (suspects.length === 0) return;
  const rest = values.filter((value) => !Number.isNaN(value) && !sentinels.includes(value));
  const low = rest.reduce((a, b) => Math.min(a, b), Infinity);
  const high = rest.reduce((a, b) => Math.max(a, b), -Infinity);
  for (const code of suspects.filter((suspect) => low >= 0 || low - suspect > high - low)) {
    context.found.sentinels = [...new Set(context.found.sentinels).add(String(code))];
    const message = `${code} lies far from the other values; if it means missing, add it to ${context.path}.missing`;
    context.warnings.add(message, cite(area, column, values.indexOf(code)));
  }
}

/** Settles the decimal mark from the columns that hold values, and warns of the cells that are not numbers. */
export function settleNumbers(area: Area, scanned: NumberColumn[], context: Context): NumberColumn[] {
  const { options, found, warnings } = context;
  found.decimal = options.decimal ?? chooseMark(area, scanned, context);
  const mark = found.decimal ?? likelyMark(context);
  const misread = mark !== likelyMark(context) && scanned.some(({ open }) => open !== undefined);
  const headings = scanned.map(({ heading }) => heading);
  const columns = misread ? scan(area, headings, mark, true, context) : scanned;
  // -999 also stands for -999.0.
  const codes = (options.missing ?? []).map((mark) => (plainNumber.test(String(mark)) ? Number(mark) : NaN));
  for (const column of columns) {
    if (codes.length > 0) column.values = column.values.map((value) => (codes.includes(value) ? NaN : value));
    for (const i of column.texts)
      warnings.add('Text among numbers was read as missing', cite(area, column, i));
    warnOfSentinels(area, column, context);
  }
  return columns;
}
