import type { Frequency } from '#core/data/table.ts';
import { countFrom } from '#core/results/quantities.ts';
import type { Column } from './columns.ts';

/** A year of lags where the frequency suggests it. */
export function usualLags(frequency: Frequency): number {
  if (frequency === 'quarterly') return 4;
  return frequency === 'monthly' ? 12 : 2;
}

/** `GDP.l1`, `CPI.l1`, `GDP.l2`, …: every name at the first lag, then every name at the next. */
export function lagNames(names: readonly string[], firstLag: number, lastLag: number): string[] {
  return countFrom(firstLag, lastLag).flatMap((lag) => names.map((name) => `${name}.l${lag}`));
}

/** The columns without their first `presample` rows. They share the originals' memory. */
export function usableRows(columns: readonly Column[], presample: number): Column[] {
  return columns.map(({ name, values }) => ({ name, values: values.subarray(presample) }));
}

/** Lagged regressors for the rows after the first `presample`, in the order of `lagNames`. They share memory too. */
export function lagColumns(
  columns: readonly Column[],
  firstLag: number,
  lastLag: number,
  presample: number,
): Column[] {
  const names = lagNames(
    columns.map(({ name }) => name),
    firstLag,
    lastLag,
  );
  return countFrom(firstLag, lastLag)
    .flatMap((lag) => columns.map(({ values }) => values.subarray(presample - lag, values.length - lag)))
    .map((values, i) => ({ name: names[i], values }));
}

export function constantColumn(rows: number): Column {
  return { name: 'const', values: new Float64Array(rows).fill(1) };
}

/** The usual VAR's regressors: `const`, the series at lags 1 to `lags`, the exogenous at 0 to `exogenousLags`. */
export function varRegressors(
  sample: { series: readonly Column[]; exogenous: readonly Column[] },
  lags: number,
  exogenousLags = 0,
): Column[] {
  return [
    constantColumn(sample.series[0].values.length - lags),
    ...lagColumns(sample.series, 1, lags, lags),
    ...lagColumns(sample.exogenous, 0, exogenousLags, lags),
  ];
}

/** The order that `RegressorWalk` keeps: the series at lags 1 to `lags`, `const`, then the exogenous at lag 0. */
export function lagsFirstRegressors(
  sample: { series: readonly Column[]; exogenous: readonly Column[] },
  lags: number,
): Column[] {
  const [constant, ...others] = varRegressors(sample, lags);
  return others.toSpliced(sample.series.length * lags, 0, constant);
}

/** The columns side by side, stored row after row. */
export function rowMajor(columns: readonly Column[]): Float64Array {
  const width = columns.length;
  const data = new Float64Array(width * (columns[0]?.values.length ?? 0));
  columns.forEach(({ values }, j) => {
    for (let row = 0; row < values.length; row++) data[row * width + j] = values[row];
  });
  return data;
}
