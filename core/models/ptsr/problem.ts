import type { Table } from '#core/data/table.ts';
import { refuse } from '#core/errors.ts';
import { requireSearchable } from '#core/likelihood/estimate.ts';
import { without } from '#core/likelihood/fields.ts';
import type { Problem } from '#core/models/family.ts';
import type { Column } from '#core/models/shared/columns.ts';
import { requireFullRank } from '#core/models/shared/least-squares.ts';
import { constantColumn } from '#core/models/shared/regressors.ts';
import { readSample, requireUsableRows } from '#core/models/shared/sample.ts';
import { simulationShape, type PtsrSpec } from './spec.ts';
import { Structure } from './structure.ts';

export interface PtsrProblem extends Problem {
  spec: PtsrSpec;
  /** The table's row at which the sample starts. */
  start: number;
  y: Float64Array;
  regressors: Float64Array[];
}

function requirePositive({ name, values }: Column, periods: string[], arLink: PtsrSpec['arLink']): void {
  const floor = arLink === 'shifted-log' ? 1 : 0;
  const row = values.findIndex((value) => value <= floor);
  if (row < 0) return;
  const found = `"${name}" is ${values[row]} in ${periods[row]}`;
  if (values[row] > 0) refuse('series', `${found}, but the shifted-log arLink needs values above 1.`);
  const advice =
    values[row] === 0 ? ' For a series with zeros, try a zero-inflated distribution of the gas model.' : '';
  refuse('series', `${found}, but this model needs values above 0.${advice}`);
}

export function prepare(asked: PtsrSpec, table: Table): PtsrProblem {
  const sample = readSample(table, asked);
  const spec = {
    ...without(asked, simulationShape),
    sample: sample.bounds,
    arLink: asked.arLink ?? asked.link,
  };
  const { coefficients, p, q } = new Structure(spec);
  const [series] = sample.series;
  requirePositive(series, sample.periods, spec.arLink);
  requireUsableRows(sample, Math.max(p, q), requireSearchable(coefficients, 'lags') + 1);
  const constant = spec.intercept ? [constantColumn(sample.periods.length)] : [];
  requireFullRank([...constant, ...sample.exogenous], 'exogenous');
  return {
    spec,
    observations: sample.periods,
    warnings: sample.warnings,
    start: sample.start,
    y: series.values,
    regressors: sample.exogenous.map(({ values }) => values),
  };
}
