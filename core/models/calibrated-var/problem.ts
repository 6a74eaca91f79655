import type { Table } from '#core/data/table.ts';
import { refuse } from '#core/errors.ts';
import type { Problem } from '#core/models/family.ts';
import { requireDistinct, requireShape } from '#core/models/shared/columns.ts';
import { readSample, requireUsableRows } from '#core/models/shared/sample.ts';
import { countFrom } from '#core/results/quantities.ts';
import { parametersOf, type Parameters } from './parameters.ts';
import type { CalibratedSpec } from './spec.ts';

export interface CalibratedProblem extends Problem, Parameters {
  spec: CalibratedSpec;
  /** With no data, the initial values stand in for them, as periods 1 − p to 0. */
  initial?: Table;
  /** The row of t = 1, and the last row that is known. */
  firstRow: number;
  lastRow: number;
}

export function prepare(spec: CalibratedSpec, table: Table): CalibratedProblem {
  requireDistinct({ series: spec.series });
  const parameters = parametersOf(spec);
  const { lags } = parameters;
  if (table.periods.length === 0) {
    if (spec.sample.from !== undefined || spec.sample.to !== undefined)
      refuse('sample', 'needs data, and there are none.');
    const initial = initialTable(spec, lags);
    return {
      ...parameters,
      spec,
      initial,
      firstRow: lags,
      lastRow: lags - 1,
      observations: [],
      warnings: [],
    };
  }
  if (spec.initial)
    refuse('initial', 'cannot be given with data: the sample’s first rows are the initial values.');
  const sample = readSample(table, spec);
  requireUsableRows(sample, lags, 0, 'sample');
  return {
    ...parameters,
    spec: { ...spec, sample: sample.bounds },
    firstRow: sample.start + lags,
    lastRow: sample.end - 1,
    observations: sample.periods.slice(lags),
    warnings: sample.warnings,
  };
}

function initialTable({ series, initial }: CalibratedSpec, lags: number): Table {
  if (initial) requireShape(initial, lags, series.length, 'initial');
  return {
    frequency: 'none',
    periods: countFrom(1 - lags, 0).map(String),
    series: series.map((name, i) => ({
      name,
      values: Float64Array.from({ length: lags }, (_, t) => initial?.[t][i] ?? 0),
    })),
    text: [],
  };
}
