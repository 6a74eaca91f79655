import type { DrawSource, Dynamics } from '#core/analyses/dynamics.ts';
import { linearDynamics, type VarDraw } from '#core/analyses/linear-dynamics.ts';
import type { Table } from '#core/data/table.ts';
import { driftingMover } from './forecast.ts';
import { covarianceOf, impactOf } from './layout.ts';
import { rowOfDate, type TvpProblem } from './problem.ts';
import { snapshotsAt, type TvpFit } from './stored.ts';

/** Each draw's B and Σ at a row of the T. */
function frozenDraws(problem: TvpProblem, row: number): DrawSource<TvpFit, VarDraw> {
  const { layout } = problem;
  const { m, d } = layout;
  const snapshots = snapshotsAt(problem, row);
  return {
    count: snapshots.count,
    forEach(fit, visit, limit) {
      const impact = new Float64Array(m * m);
      const sigma = new Float64Array((m * (m + 1)) / 2);
      const each = (snapshot: Float64Array, index: number): void => {
        impactOf(impact, layout, snapshot);
        for (let i = 0, at = 0; i < m; i++)
          for (let j = 0; j <= i; j++) sigma[at++] = covarianceOf(impact, m, i, j);
        visit({ coef: snapshot.subarray(0, m * d), sigma }, index);
      };
      snapshots.forEach(fit, each, limit);
    },
  };
}

/** A forecast lets the states go on moving. An analysis with a `date` takes the VAR frozen in that period. */
export function dynamics(problem: TvpProblem, table: Table): Dynamics<TvpFit, { date?: string }> {
  const { spec, sample, observations } = problem;
  const { series, lags, exogenous } = spec;
  const rows = { firstRow: sample.start + lags, lastRow: sample.end - 1 };
  const frozenIn = (date = observations[observations.length - 1]): Dynamics<TvpFit> =>
    linearDynamics({
      table,
      series,
      lags,
      exogenous,
      ...rows,
      deterministic: spec.intercept ? [() => 1] : [],
      draws: frozenDraws(problem, rowOfDate(observations, date, 'date')),
    });
  return {
    series,
    outside: exogenous,
    ...rows,
    forward(request) {
      const { date } = request.options;
      return date === undefined ? [driftingMover(problem, table, request)] : frozenIn(date).forward(request);
    },
    linear: (request) => frozenIn(request.options.date).linear?.(request) ?? [],
  };
}
