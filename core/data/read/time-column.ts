import { refuse } from '#core/errors.ts';
import { entryOf } from '../maps.ts';
import { quoted } from '../warnings.ts';
import type { Context } from './context.ts';
import { headingRows, isFilled, mostCandidates, range, textAt, type Cell, type Grid } from './grid.ts';
import { isNumber } from './numbers.ts';
import { stepLikePeriods } from './resolve-stamps.ts';
import {
  dayOf,
  isSpeltPeriod,
  isWholeDate,
  monthNumber,
  partOfYear,
  readSpelling,
  type Spelling,
} from './stamps.ts';

export interface TimeColumn {
  /** One column; or those of the year, its part and perhaps the day. */
  columns: number[];
  /** The row of its heading, if it was found by one. */
  heading?: number;
  /** For each row of the grid. */
  spellings: (Spelling | undefined)[];
}

const timeHeadings = new Set(
  'date time period year quarter month week day obs datum jahr fecha période année'.split(' '),
);

export function isTimeHeading(name: string): boolean {
  const lower = name.toLowerCase().normalize();
  return (
    timeHeadings.has(lower) ||
    /^time[_ ]period$/.test(lower) ||
    (lower.endsWith('date') && !lower.endsWith('update'))
  );
}

/** Where a time column is looked for. */
interface Search {
  grid: Grid;
  /** The rows that may hold its heading. */
  headings: number[];
  /** The first row that may hold data. */
  start: number;
}

interface Heading {
  row: number;
  column: number;
}

/** The highest heading in each column that passes the test, from the left. */
function findHeadings({ grid, headings }: Search, test: (name: string) => boolean): Heading[] {
  const found = new Map<number, number>();
  for (const row of headings) {
    grid.rows[row].forEach((cell, column) => {
      if (typeof cell === 'string' && cell.length < 100 && !found.has(column) && test(cell))
        found.set(column, row);
    });
  }
  return Array.from(found, ([column, row]) => ({ row, column })).sort((a, b) => a.column - b.column);
}

export function hasNumbersBeside(cells: Cell[], columns: readonly number[]): boolean {
  return cells.some((cell, column) => !columns.includes(column) && isNumber(cell));
}

/** A counter is never years, however far it runs. */
function startsAsCounter({ rows }: Grid, column: number, start: number): boolean {
  const first = rows.findIndex((cells, row) => row >= start && isNumber(cells[column]));
  if (first < 0 || !/^\d{1,3}$/.test(textAt(rows[first], column))) return false;
  const count = Number(rows[first][column]);
  return rows.some((cells, row) => row > first && Number(cells[column]) === count + 1);
}

function spellingsOf(grid: Grid, column: number, start: number): (Spelling | undefined)[] {
  // Panels and stacked records spell each period many times.
  const known = new Map<Cell, Spelling | undefined>();
  const spellings = grid.rows.map((cells, row) =>
    row < start ? undefined : entryOf(known, cells[column], () => readSpelling(cells[column])),
  );
  const count = (bare: Spelling['bare']): number =>
    spellings.reduce((sum, one) => sum + Number(one?.bare === bare), 0);
  // Among years, 20011 is a slip of the finger and not a serial date.
  const usual = (['year', 'digits', 'serial'] as const).reduce((a, b) => (count(b) > count(a) ? b : a));
  const counter = count(usual) > 0 && startsAsCounter(grid, column, start);
  const keeps = ({ bare }: Spelling): boolean =>
    !bare || (!counter && (bare === usual || (bare === 'fraction' && usual === 'year')));
  return spellings.map((one) => (one && keeps(one) ? one : undefined));
}

/**
 * Whether most cells are periods, in the rows that hold values. Without a heading to vouch for the column,
 * its empty cells count against it.
 */
function mostlyPeriods(grid: Grid, { columns, heading, spellings }: TimeColumn, start: number): boolean {
  let [periods, others] = [0, 0];
  for (let row = start; row < grid.rows.length; row++) {
    const cells = grid.rows[row];
    if (spellings[row]) periods++;
    else if (heading === undefined || columns.some((column) => isFilled(cells[column]))) {
      others += Number(hasNumbersBeside(cells, columns));
    }
  }
  return periods > others;
}

function headed({ grid }: Search, { row, column }: Heading): TimeColumn | undefined {
  const time = { columns: [column], heading: row, spellings: spellingsOf(grid, column, row + 1) };
  return mostlyPeriods(grid, time, row + 1) ? time : undefined;
}

/** A year's part: `1`, `Q1`, `M01` or a month's name. The US Bureau of Labor Statistics calls the year itself M13. */
function spellPart(year: number, text: string, count: 4 | 12, day: string): Spelling | undefined {
  if (/^(m13|q05|a01)$/.test(text)) return partOfYear(year, 1, 1);
  const [, letter, digits] = /^([qm]?)(\d\d?)$/.exec(text) ?? [];
  const part = digits === undefined ? monthNumber(text) : +digits;
  if (letter === 'q' || (letter === '' && count === 4)) return partOfYear(year, part, 4);
  return day === '' ? partOfYear(year, part, 12) : dayOf(year, part, /^\d\d?$/.test(day) ? +day : NaN);
}

function fromParts(grid: Grid, heading: number, columns: number[]): TimeColumn | undefined {
  const [yearColumn, partColumn, dayColumn = -1] = columns;
  const title = textAt(grid.rows[heading] ?? [], partColumn).toLowerCase();
  const pastFour = (): boolean =>
    grid.rows.some((cells, row) => row > heading && Number(cells[partColumn]) > 4);
  const count = /^(quarter|qtr)$/.test(title) || (title !== 'month' && dayColumn < 0 && !pastFour()) ? 4 : 12;
  let year = NaN;
  const spellings = grid.rows.map((cells, row) => {
    if (row <= heading) return undefined;
    if (isFilled(cells[yearColumn]))
      year = /^\d{4}$/.test(textAt(cells, yearColumn)) ? Number(cells[yearColumn]) : NaN;
    return spellPart(year, textAt(cells, partColumn).toLowerCase(), count, textAt(cells, dayColumn));
  });
  const time = { columns, heading, spellings };
  return mostlyPeriods(grid, time, heading + 1) ? time : undefined;
}

function yearWithPart(search: Search): TimeColumn | undefined {
  for (const { row, column } of findHeadings(search, (name) => /^year$/i.test(name)).slice(
    0,
    mostCandidates,
  )) {
    const names = search.grid.rows[row].map((cell) => String(cell).toLowerCase());
    const [day, month] = [names.indexOf('day'), names.indexOf('month')];
    const parts = ['month', 'quarter', 'qtr', 'period'].map((name) => [names.indexOf(name)]);
    for (const rest of [[month, day], ...parts].filter((list) => !list.includes(-1))) {
      const time = fromParts(search.grid, row, [column, ...rest]);
      if (time) return time;
    }
  }
  return undefined;
}

function differentCells(grid: Grid, { columns, spellings }: TimeColumn): number {
  return new Set(grid.rows.flatMap((cells, row) => (spellings[row] ? [cells[columns[0]]] : []))).size;
}

/** The leftmost; but a `year` or `month` beside a column that says more is only a helper. */
function byHeading(search: Search): TimeColumn | undefined {
  const { grid } = search;
  const headings = findHeadings(search, isTimeHeading).slice(0, mostCandidates);
  const nameOf = ({ heading = 0, columns }: TimeColumn): string => textAt(grid.rows[heading], columns[0]);
  const candidates = headings.flatMap((heading) => headed(search, heading) ?? []);
  const standard = candidates.find((time) => /^time[_ ]period$/i.test(nameOf(time)));
  if (standard) return standard;
  const dated = candidates.find(
    ({ spellings }) => spellings.filter(isWholeDate).length > spellings.filter(Boolean).length / 2,
  );
  const parts = yearWithPart(search);
  if (parts) {
    const count = new Set(parts.spellings.flatMap((one) => (one?.kind === 'fixed' ? one.index : []))).size;
    const saysAsMuch = (time: TimeColumn): boolean =>
      !parts.columns.includes(time.columns[0]) && differentCells(grid, time) >= count;
    return dated ?? candidates.find(saysAsMuch) ?? parts;
  }
  const [first] = candidates;
  if (candidates.length < 2 || !/^(year|jahr|année|quarter|month|week)$/i.test(nameOf(first))) return first;
  return candidates.reduce((best, time) =>
    differentCells(grid, time) > differentCells(grid, best) ? time : best,
  );
}

function unheaded({ grid, start }: Search): TimeColumn | undefined {
  const spelt = new Map<number, number>();
  let [first, filledRows] = [Infinity, 0];
  for (const cells of grid.rows.slice(start)) {
    if (!hasNumbersBeside(cells, [])) continue;
    filledRows++;
    first = Math.min(first, cells.findIndex(isFilled));
    cells.forEach((cell, column) => isSpeltPeriod(cell) && spelt.set(column, (spelt.get(column) ?? 0) + 1));
  }
  const at = (column: number): TimeColumn => ({
    columns: [column],
    spellings: spellingsOf(grid, column, start),
  });
  // Bare years may stand among spelt periods, as annual rows do above quarterly ones.
  const likely = [...spelt].filter(([, count]) => count > filledRows / 4).map(([column]) => column);
  for (const column of likely.sort((a, b) => a - b).slice(0, mostCandidates)) {
    const time = at(column);
    if (mostlyPeriods(grid, time, start)) return time;
  }
  if (filledRows === 0) return undefined;
  const time = at(first);
  const steady = stepLikePeriods(
    time.spellings.filter((one) => one !== undefined),
    0.51,
  );
  const beside = grid.rows.some((cells, row) => time.spellings[row] && hasNumbersBeside(cells, [first]));
  return steady && beside && mostlyPeriods(grid, time, start) ? time : undefined;
}

/** The columns that `import.time` names. Undefined if they count rows. */
function named(search: Search, names: string[], field: string): TimeColumn | undefined {
  const { grid, start } = search;
  const headings = names.map((name): Heading => {
    const [exact] = findHeadings(search, (cell) => cell === name);
    const [alike] = findHeadings(search, (cell) => cell.toLowerCase() === name.toLowerCase());
    const unnamed = /^V[1-9]\d*$/.test(name)
      ? { row: start - 1, column: Number(name.slice(1)) - 1 }
      : undefined;
    return exact ?? alike ?? unnamed ?? refuse(field, `there is no column ${quoted(name)}.`);
  });
  const [{ row, column }] = headings;
  const time =
    names.length > 1
      ? fromParts(
          grid,
          row,
          headings.map((heading) => heading.column),
        )
      : headed(search, headings[0]);
  if (time) return row < start ? { ...time, heading: undefined } : time;
  if (names.length === 1 && startsAsCounter(grid, column, row + 1)) return undefined;
  return refuse(field, `most cells of ${names.map(quoted).join(' and ')} are not periods.`);
}

/** `header` is the row of names that the user gave, −1 for none. */
export function findTimeColumn(
  grid: Grid,
  header: number | undefined,
  context: Context,
): TimeColumn | undefined {
  const { time } = context.options;
  if (time === 'none') return undefined;
  const headings =
    header === undefined ? range(0, Math.min(headingRows, grid.rows.length)) : header < 0 ? [] : [header];
  const search = { grid, headings, start: header === undefined ? 0 : header + 1 };
  return time === undefined
    ? (byHeading(search) ?? unheaded(search))
    : named(search, [time].flat(), `${context.path}.time`);
}
