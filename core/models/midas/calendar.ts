// Which rows end the periods of the slow series.
import { periodsFrom } from '#core/analyses/setting.ts';
import { isPresent } from '#core/data/coverage.ts';
import {
  formatPeriod,
  periodHolding,
  periodIndex,
  periodIndices,
  periodsAfter,
  stepsOf,
  type CalendarFrequency,
  type Timeline,
} from '#core/data/periods.ts';
import { frequencyOfDays } from '#core/data/slow-series.ts';
import type { Series, Table } from '#core/data/table.ts';
import { mean } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import type { Column } from '#core/models/shared/columns.ts';
import { countFrom } from '#core/results/quantities.ts';

export interface Calendar {
  ratio: number;
  /** False where periods differ in their number of rows. */
  regular: boolean;
  /** Each period's last row, through the table and the periods asked for beyond it. */
  ends: number[];
  /** Each period's name: its own month, quarter or year if it is one, or else that of its last row. */
  periods: string[];
  /** Of those names; `none` if they are rows'. */
  frequency: CalendarFrequency | 'none';
  warnings: string[];
}

const ROWS_IN_YEAR = new Map([
  ['monthly', 12],
  ['quarterly', 4],
]);
const MOST_DAYS = { monthly: 31, quarterly: 92, annual: 366 };

function filledRows({ values }: Column): number[] {
  return [...values.keys()].filter((row) => isPresent(values[row]));
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}

/** The rows from `row` to the end of its calendar period; 0 if periods of `ratio` rows do not divide a year. */
function rowsToPeriodEnd({ frequency, periods }: Timeline, row: number, ratio: number): number {
  const perYear = ROWS_IN_YEAR.get(frequency);
  if (perYear === undefined || perYear % ratio !== 0) return 0;
  return ratio - 1 - (periodIndex(frequency, periods[row]) % ratio);
}

/** The rows in each period, or nothing if they vary. */
function regularRatio(
  table: Timeline,
  slow: Column,
  filled: number[],
  asked: number | undefined,
): number | undefined {
  const gaps = stepsOf(filled);
  if (gaps.length === 0)
    return (
      asked ?? refuse('ratio', `is needed, since "${slow.name}" has fewer than two values to tell it from.`)
    );
  const adjacent = gaps.indexOf(1);
  if (adjacent >= 0) {
    const [first, second] = filled.slice(adjacent).map((row) => table.periods[row]);
    refuse(
      'series',
      `"${slow.name}" has values in consecutive rows (${first} and ${second}). It must be the slow series: blank ` +
        'except in the last row of each of its periods.',
    );
  }
  const common = gaps.reduce(commonDivisor);
  if (asked !== undefined && common % asked === 0) return asked;
  const dated = table.frequency === 'daily' || table.frequency === 'weekly';
  if (!gaps.includes(common) && dated) return undefined;
  if (common === 1) {
    const odd = gaps.findIndex((gap) => gap % gaps.reduce((a, b) => Math.min(a, b)) !== 0);
    refuse(
      'series',
      `the values of "${slow.name}" are unevenly spaced, as from ${table.periods[filled[odd]]} to ` +
        `${table.periods[filled[odd + 1]]}. Each must stand in the last row of its period, and only weekly or daily ` +
        'rows with dates allow periods of different lengths.',
    );
  }
  if (asked !== undefined)
    refuse('ratio', `is ${asked}, but the values of "${slow.name}" lie ${common} rows apart.`);
  return common;
}

/** Periods of `ratio` rows, one of which ends at row `anchor`. */
export function regularCalendar(table: Timeline, ratio: number, anchor: number, ahead = 0): Calendar {
  const first = anchor % ratio;
  const count = Math.max(0, Math.ceil((table.periods.length - first) / ratio)) + ahead;
  const ends = countFrom(0, count - 1).map((t) => first + t * ratio);
  const rows = periodsFrom(table, 0, first + count * ratio);
  const perYear = (ROWS_IN_YEAR.get(table.frequency) ?? NaN) / ratio;
  const aligned = count > 0 && rowsToPeriodEnd({ ...table, periods: rows }, first, ratio) === 0;
  const slow = aligned && (perYear === 1 ? 'annual' : perYear === 4 && 'quarterly');
  const periods = ends.map((row) =>
    slow ? formatPeriod(slow, Math.floor(periodIndex(table.frequency, rows[row]) / ratio)) : rows[row],
  );
  const warnings =
    count > 0 && !aligned
      ? [`The periods end at every ${ratio} rows from ${rows[first]}, which is not where the calendar’s do.`]
      : [];
  return { ratio, regular: true, frequency: slow || 'none', ends, periods, warnings };
}

function slowFrequency(slow: Column, days: number[]): CalendarFrequency {
  return (
    frequencyOfDays(days) ??
    refuse(
      'series',
      `"${slow.name}" is unevenly spaced and has two values in one month, so its periods cannot be told.`,
    )
  );
}

/** Weeks or days within months, quarters or years. A period with no value ends at its last row. */
function irregularCalendar(table: Timeline, slow: Column, filled: number[], ahead: number): Calendar {
  const known = periodIndices(table);
  const frequency = slowFrequency(
    slow,
    filled.map((row) => known[row]),
  );
  const further =
    Math.ceil(((ahead + 1) * MOST_DAYS[frequency]) / (table.frequency === 'weekly' ? 7 : 1)) + 1;
  const days = [...known, ...periodIndices({ ...table, periods: periodsAfter(table, further) })];
  const holding = days.map((day) => periodHolding(frequency, day));
  const lastRows = new Map(holding.map((index, row) => [index, row]));
  const valueRows = new Map(filled.map((row) => [holding[row], row]));
  const indices = countFrom(holding[0], holding[known.length - 1] + ahead);
  const ends = indices.map((index) => valueRows.get(index) ?? lastRows.get(index) ?? -1);
  const [first, last] = [filled[0], filled[filled.length - 1]];
  const ratio = Math.round((last - first) / (holding[last] - holding[first]));
  const early = mean(filled.map((row) => (lastRows.get(holding[row]) ?? row) - row)) > ratio / 2;
  const warnings = early
    ? [
        `The values of "${slow.name}" stand early in their periods, and lags count back from there. Move each to its period’s last row if that is not meant.`,
      ]
    : [];
  return {
    ratio,
    regular: false,
    frequency,
    ends,
    periods: indices.map((index) => formatPeriod(frequency, index)),
    warnings,
  };
}

export function calendarOf(table: Timeline, slow: Column, asked: number | undefined, ahead = 0): Calendar {
  const filled = filledRows(slow);
  const ratio = regularRatio(table, slow, filled, asked);
  if (ratio === undefined) {
    const calendar = irregularCalendar(table, slow, filled, ahead);
    if (asked === undefined || asked === calendar.ratio) return calendar;
    refuse('ratio', `is ${asked}, but the periods of "${slow.name}" have ${calendar.ratio} rows on average.`);
  }
  if (rowsToPeriodEnd(table, filled[0], ratio) > 0) {
    refuse(
      'moveToPeriodEnd',
      `"${slow.name}" has a value in ${table.periods[filled[0]]}, which is not the last row of its period. Downloads ` +
        'often date a quarter by its first month. Turn this on to move each value to its period’s last row.',
    );
  }
  return regularCalendar(table, ratio, filled[0], ahead);
}

/** The table with the slow series moved to its periods' last rows, and with it any of `others` that is as slow. */
export function movedToPeriodEnd(
  table: Table,
  slow: Column,
  asked: number | undefined,
  others: readonly string[],
): Table {
  const filled = filledRows(slow);
  const ratio = filled.length > 0 ? regularRatio(table, slow, filled, asked) : undefined;
  const shift = ratio === undefined ? 0 : rowsToPeriodEnd(table, filled[0], ratio);
  if (ratio === undefined || shift === 0) return table;
  const length = Math.max(table.periods.length, filled[filled.length - 1] + shift + 1);
  const move = (series: Series): Series => {
    const listed = series.name === slow.name || others.includes(series.name);
    const by = listed && filledRows(series).every((row) => (row - filled[0]) % ratio === 0) ? shift : 0;
    return { ...series, values: Float64Array.from({ length }, (_, row) => series.values[row - by] ?? NaN) };
  };
  return {
    frequency: table.frequency,
    periods: periodsFrom(table, 0, length),
    series: table.series.map(move),
    text: [],
  };
}
