import { formatPeriod, periodIndex } from '#core/data/periods.ts';
import type { Table } from '#core/data/table.ts';
import { mean, standardDeviation } from '#core/diagnostics/statistics.ts';
import { InputError, refuse } from '#core/errors.ts';
import type { SampleBounds } from '#core/spec/common.ts';
import {
  findColumn,
  requireComplete,
  requireDistinct,
  requireSingleTable,
  requireVarying,
  type Column,
} from './columns.ts';

/** A stretch of a table's rows. */
export interface Rows {
  start: number;
  /** Exclusive: the row of a forecast's first step. */
  end: number;
  periods: string[];
  /** For the spec, with its defaults filled in. */
  bounds: Required<SampleBounds>;
  warnings: string[];
}

/** Checked columns over a sample, the rows that serve as lags included. */
export interface Sample extends Rows {
  series: Column[];
  exogenous: Column[];
}

/** The row of the period that the spec's `field` names. */
function findPeriod(periods: readonly string[], period: string, field: string): number {
  const row = periods.indexOf(period);
  if (row < 0) refuse(field, `"${period}" is not one of the periods ${periods[0]} to ${periods.at(-1)}.`);
  return row;
}

function isDate(text: string): boolean {
  const day = periodIndex('daily', text);
  return !Number.isNaN(day) && formatPeriod('daily', day) === text;
}

/** Dated rows skip weekends and holidays, so any date may bound them: the sample ends at the nearest row inside it. */
function boundingRow({ frequency, periods }: Table, period: string, end: 'from' | 'to'): number {
  const dated = (frequency === 'daily' || frequency === 'weekly') && isDate(period);
  const row = !dated
    ? -1
    : end === 'from'
      ? periods.findIndex((date) => date >= period)
      : periods.findLastIndex((date) => date <= period);
  return row >= 0 ? row : findPeriod(periods, period, `sample.${end}`);
}

/** The rows within `bounds`. An end left open is the first, or last, period in which all `columns` have values. */
export function resolveRows(
  table: Table,
  bounds: SampleBounds | undefined,
  columns: readonly Column[],
): Rows {
  const { periods } = table;
  const { from, to } = bounds ?? {};
  if (periods.length === 0) throw new InputError('The data have no rows.');
  let first = from === undefined ? 0 : boundingRow(table, from, 'from');
  let last = to === undefined ? periods.length - 1 : boundingRow(table, to, 'to');
  if (first > last) refuse('sample.from', `${from} leaves no rows up to sample.to, ${to}.`);

  const lacking = (row: number): Column | undefined =>
    columns.find(({ values }) => Number.isNaN(values[row]));
  const complete = periods.map((_, row) => row).filter((row) => row >= first && row <= last && !lacking(row));
  const warnings: string[] = [];
  // With no complete row the ends stay put, and the check for gaps names the column.
  if (complete.length > 0 && from === undefined) first = complete[0];
  if (complete.length > 0 && to === undefined) {
    last = complete[complete.length - 1];
    const short = last + 1 < periods.length && lacking(last + 1);
    if (short) {
      warnings.push(
        `The sample ends in ${periods[last]}, since "${short.name}" has no value in ${periods[last + 1]}.`,
      );
    }
  }
  return {
    start: first,
    end: last + 1,
    periods: periods.slice(first, last + 1),
    bounds: { from: periods[first], to: periods[last] },
    warnings,
  };
}

/** Beyond these sizes, products of a few values overflow or vanish. */
const workable = { least: 1e-50, most: 1e50 };

export function requireWorkableSize({ name, values }: Column, field: string): void {
  const size = values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  if (size === 0 || (size >= workable.least && size <= workable.most)) return;
  refuse(
    field,
    `"${name}" reaches ${size.toExponential(1)}, too extreme a size to compute with. Rescale it.`,
  );
}

/** Raw cross-products keep about four digits of a variation that is this share of the level, and none of a smaller. */
const leastVariation = 1e-6;

/** For models that sum their columns' products without centring them. */
export function requireClearVariation({ name, values }: Column, field: string): void {
  const level = mean(values);
  if (standardDeviation(values) >= leastVariation * Math.abs(level)) return;
  refuse(
    field,
    `"${name}" varies too little about its level of ${level.toPrecision(3)} to compute with accurately. ` +
      'Subtract that level, or take differences.',
  );
}

/** A copy of a table's column over `rows`, refused if it has a gap or is constant. */
export function cutColumn({ name, values }: Column, rows: Rows, field: string): Column {
  const column = { name, values: values.slice(rows.start, rows.end) };
  requireComplete(column, rows.periods, field);
  if (rows.periods.length > 1) requireVarying(column, rows.periods, field);
  requireWorkableSize(column, field);
  return column;
}

/** Where most families' `prepare` starts: the spec's columns over its sample, checked. */
export function readSample(
  table: Table,
  spec: { series: readonly string[]; exogenous?: readonly string[]; sample?: SampleBounds },
): Sample {
  requireSingleTable(table);
  requireDistinct({ series: spec.series, exogenous: spec.exogenous ?? [] });
  const series = spec.series.map((name) => findColumn(table, name, 'series'));
  const exogenous = (spec.exogenous ?? []).map((name) => findColumn(table, name, 'exogenous'));
  const rows = resolveRows(table, spec.sample, [...series, ...exogenous]);
  return {
    ...rows,
    series: series.map((column) => cutColumn(column, rows, 'series')),
    exogenous: exogenous.map((column) => cutColumn(column, rows, 'exogenous')),
  };
}

/** Refuses a sample that leaves fewer than `least` rows once its first `presample` have served as lags. */
export function requireUsableRows(rows: Rows, presample: number, least: number, field = 'lags'): void {
  const count = rows.periods.length;
  if (count - presample >= least) return;
  refuse(
    field,
    `the sample ${rows.bounds.from} to ${rows.bounds.to} is too short. It has ${count} of the ${presample + least} rows ` +
      `needed: ${presample} to serve as lags and ${least} to fit. Use fewer lags or a longer sample.`,
  );
}
