import type { Timeline } from '#core/data/periods.ts';
import type { Table } from '#core/data/table.ts';
import { InputError, refuse } from '#core/errors.ts';
import { findColumn, requireDistinct, requireSingleTable, type Column } from '#core/models/shared/columns.ts';
import { resolveRows, type Rows } from '#core/models/shared/sample.ts';
import type { SampleBounds } from '#core/spec/common.ts';
import { holdsSeries } from './generator.ts';

/** Writes `constant` + Σ weights[j] × columns[j] into `out`. A column may be longer than `out`. */
export function combineColumns(
  out: Float64Array,
  columns: readonly Float64Array[],
  weights: ArrayLike<number>,
  constant = 0,
): Float64Array {
  out.fill(constant);
  columns.forEach((column, j) => {
    const weight = weights[j];
    for (let t = 0; t < out.length; t++) out[t] += weight * column[t];
  });
  return out;
}

interface Sampled {
  series: readonly string[];
  exogenous: readonly string[];
  sample?: SampleBounds;
}

/** The sample of a simulation, which the series bound only if the data hold them. Nothing without data. */
export function simulationRows(table: Table, spec: Sampled, resolve = resolveRows): Rows | undefined {
  requireSingleTable(table);
  requireDistinct({ series: spec.series, exogenous: spec.exogenous });
  if (table.periods.length === 0) {
    if (spec.exogenous.length === 0) return undefined;
    throw new InputError(
      `The regressor "${spec.exogenous[0]}" needs data, and none were given.`,
      'exogenous',
    );
  }
  const series = spec.series.filter((name) => holdsSeries(table, [name]));
  const columns = [...series, ...spec.exogenous].map((name) => findColumn(table, name, 'exogenous'));
  return resolve(table, spec.sample, columns);
}

/** The regressors over the first `count` rows of the sample. `needs` says why so many: "burn + length". */
export function leadingRows(
  table: Table,
  names: readonly string[],
  rows: Rows | undefined,
  wanted: { count: number; reason: string },
): Column[] {
  if (!rows || names.length === 0) return [];
  const { count, reason } = wanted;
  if (rows.periods.length < count) {
    refuse(
      'length',
      `"${names[0]}" is needed in ${count} rows (${reason}), but the sample has ${rows.periods.length}.`,
    );
  }
  return names.map((name) => ({
    name,
    values: findColumn(table, name, 'exogenous').values.slice(rows.start, rows.start + count),
  }));
}

/** The dates of `length` of a table's rows, from row `first`. */
export function timelineOf(
  { frequency, periods }: Table,
  first: number,
  length: number,
): Timeline | undefined {
  return frequency === 'none' ? undefined : { frequency, periods: periods.slice(first, first + length) };
}
