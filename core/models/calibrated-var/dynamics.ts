import { singleDraw, type Dynamics } from '#core/analyses/dynamics.ts';
import { linearDynamics, type VarDraw } from '#core/analyses/linear-dynamics.ts';
import type { Table } from '#core/data/table.ts';
import type { CalibratedProblem } from './problem.ts';

export function dynamics(problem: CalibratedProblem, table: Table): Dynamics<unknown> {
  const { spec, lags, firstRow, lastRow, coef, sigma, impact } = problem;
  const draw: VarDraw = {
    coef: Float64Array.from(coef.flat()),
    sigma: Float64Array.from(sigma.flatMap((row, i) => row.slice(0, i + 1))),
    impact: impact && Float64Array.from(impact.flat()),
  };
  return {
    ...linearDynamics({
      table: problem.initial ?? table,
      series: spec.series,
      lags,
      firstRow,
      lastRow,
      deterministic: spec.trendExponents.map((exponent) => (row) => (row - firstRow + 1) ** exponent),
      draws: singleDraw(() => draw),
    }),
    exact: true,
    ownImpact: impact !== undefined,
  };
}
