import { coverageOf, isPresent } from '#core/data/coverage.ts';
import type { Table } from '#core/data/table.ts';
import { refuse } from '#core/errors.ts';
import {
  findColumn,
  namesOf,
  requireDistinct,
  requireSingleTable,
  type Column,
} from '#core/models/shared/columns.ts';
import { requireWorkableSize, resolveRows, type Rows } from '#core/models/shared/sample.ts';
import { calendarOf, movedToPeriodEnd, regularCalendar, type Calendar } from './calendar.ts';
import { MOST_LAGS, type MidasModelSpec } from './spec.ts';
import { lagCount, parameterCount, type LagWindow } from './weights.ts';

export type Predictor = NonNullable<MidasModelSpec['predictors']>[number];

/** A table at two frequencies. */
export interface MixedData {
  table: Table;
  calendar: Calendar;
  sample: Rows;
  /** The slow series, with one value for each of the calendar's periods. */
  slow: Column;
  /** These have one value for each row. */
  exogenous: Column[];
  predictors: Column[];
}

/** The spec's predictors or, by default, every other numeric column. */
export function predictorsOf<Listed extends Predictor>(
  spec: Pick<MidasModelSpec, 'series' | 'exogenous'> & { predictors?: Listed[] },
  table: Table,
): (Listed | Predictor)[] {
  const taken = [...spec.series, ...spec.exogenous];
  const others = namesOf(table.series).filter((name) => !taken.includes(name));
  const predictors =
    spec.predictors ??
    others.map((series): Predictor => ({ series, from: 0, weights: 'exp-almon', degree: 2 }));
  if (predictors.length === 0) refuse('predictors', 'there are none. Name at least one faster series.');
  requireDistinct({
    series: spec.series,
    exogenous: spec.exogenous,
    predictors: predictors.map(({ series }) => series),
  });
  return predictors;
}

/** The predictors with their last lags filled in, checked. */
export function windowsOf(predictors: readonly Predictor[], ratio: number): LagWindow[] {
  const windows = predictors.map(({ series, from, to = from + 2 * ratio - 1, weights, degree }, k) => {
    const window = { series, from, to, weights, degree };
    if (from > to) refuse(`predictors[${k}].from`, `is ${from}, but cannot be above to, which is ${to}.`);
    if (to > MOST_LAGS) refuse(`predictors[${k}].to`, `would be ${to}, and the limit is ${MOST_LAGS}.`);
    if (parameterCount(window) > lagCount(window)) {
      refuse(
        `predictors[${k}].weights`,
        `these ${weights} weights have ${parameterCount(window)} parameters, more than the lags of "${series}" ` +
          `(${from} to ${to}). Take more lags, a lower degree or unrestricted weights.`,
      );
    }
    return window;
  });
  const count = windows.reduce((total, window) => total + lagCount(window), 0);
  if (count > MOST_LAGS) refuse('predictors', `have ${count} lags in all, and the limit is ${MOST_LAGS}.`);
  return windows;
}

function fastColumn(table: Table, name: string): Column {
  const column = findColumn(table, name, 'predictors');
  const { count, holes } = coverageOf(column, table.periods);
  if (count === 0 || holes.length >= 0.9 * count) {
    refuse(
      'predictors',
      `"${name}" is mostly blank, but a predictor needs a value in every row. Leave it out of the predictors, or ` +
        'list it in exogenous if it is as slow as the series.',
    );
  }
  return column;
}

/** Reads the spec's columns. The series may be absent if it is `simulated`. The calendar runs `ahead` of the table. */
export function readData(
  given: Table,
  spec: MidasModelSpec,
  { ahead = 0, simulated = false } = {},
): MixedData {
  requireSingleTable(given);
  const [name] = spec.series;
  const absent = simulated && !namesOf(given.series).includes(name);
  const table =
    spec.moveToPeriodEnd && !absent
      ? movedToPeriodEnd(given, findColumn(given, name, 'series'), spec.ratio, spec.exogenous)
      : given;
  const sample = resolveRows(table, spec.sample, []);
  const series = absent ? { name, values: new Float64Array(0) } : findColumn(table, name, 'series');
  if (!absent && !series.values.some(isPresent)) {
    const transformed = table.series.some((column) => column.name === name && column.transforms);
    const advice =
      ' Its changes can be taken only if it is monthly, quarterly or annual, and the rows have dates.';
    refuse('series', `"${name}" has no values.${transformed ? advice : ''}`);
  }
  const ratio = (): number =>
    spec.ratio ?? refuse('ratio', `is needed, since the data have no column "${name}" to tell it from.`);
  const calendar = absent
    ? regularCalendar(table, ratio(), ratio() - 1)
    : calendarOf(table, series, spec.ratio, ahead);
  const data = {
    table,
    calendar,
    sample,
    slow: { name, values: Float64Array.from(calendar.ends, (row) => series.values[row] ?? NaN) },
    exogenous: spec.exogenous.map((column) => findColumn(table, column, 'exogenous')),
    predictors: predictorsOf(spec, table).map(({ series: column }) => fastColumn(table, column)),
  };
  const columns = { series: [series], exogenous: data.exogenous, predictors: data.predictors };
  for (const [field, listed] of Object.entries(columns)) {
    for (const column of listed)
      requireWorkableSize({ ...column, values: column.values.filter(isPresent) }, field);
  }
  return data;
}

/** Rows from `start` up to `end`, which is left out. */
export type Span = Pick<Rows, 'start' | 'end'>;

/** The period of the slow series' last value within `span`, or −1. */
export function lastObserved({ slow, calendar }: MixedData, { start, end }: Span): number {
  return calendar.ends.findLastIndex((row, t) => row >= start && row < end && isPresent(slow.values[t]));
}
