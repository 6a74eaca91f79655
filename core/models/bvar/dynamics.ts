import { fromBlocks, type Dynamics } from '#core/analyses/dynamics.ts';
import { linearDynamics } from '#core/analyses/linear-dynamics.ts';
import type { Table } from '#core/data/table.ts';
import { pandemicBlocks, pandemicScale, volatilityOf } from './pandemic.ts';
import type { BvarProblem } from './problem.ts';
import type { BvarFit } from './summary.ts';

export function dynamics(problem: BvarProblem, table: Table): Dynamics<BvarFit> {
  const { spec, sample, normalRows } = problem;
  const firstRow = sample.start + spec.lags;
  return linearDynamics({
    table,
    series: spec.series,
    lags: spec.lags,
    exogenous: spec.exogenous,
    exogenousLags: spec.exogenousLags,
    firstRow,
    lastRow: sample.end - 1,
    draws: fromBlocks(['coef', 'sigma', ...pandemicBlocks(problem)], ({ estimate }: BvarFit) => (draw) => {
      const volatility = volatilityOf(draw, estimate.gamma);
      return {
        coef: draw.coef,
        sigma: draw.sigma,
        scale: (row) => pandemicScale(volatility, row - firstRow - normalRows),
      };
    }),
  });
}
