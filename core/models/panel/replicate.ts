import { stepsOf } from '#core/analyses/report.ts';
import { mapSource } from '#core/analyses/setting.ts';
import type { Replicates } from '#core/models/family.ts';
import { forEachPath } from '#core/models/shared/paths.ts';
import type { Rng } from '#core/random/rng.ts';
import { keptUnitsOf, unitStretches } from './stored.ts';
import type { PanelFit } from './summary.ts';

/**
 * A series for each kept unit and modelled series, run on from the unit's starting rows. A replicate is NaN
 * wherever the data are, so that a statistic sees the same periods in both. Each unit picks its own draws.
 */
export function replicate(fit: PanelFit, count: number, rng: Rng): Replicates {
  const { problem } = fit;
  const { lags, series } = problem.spec;
  const periods = problem.periods.slice(problem.first + lags, problem.last + 1);
  const units = keptUnitsOf(problem);
  const observed: Float64Array[] = [];
  const simulated = Array.from({ length: count }, (): Float64Array[] => []);
  for (const unit of units) {
    const overPeriods = (values: ArrayLike<number>, i: number): Float64Array => {
      const placed = new Float64Array(periods.length).fill(NaN);
      unit.series[i].values.subarray(lags).forEach((seen, t) => {
        if (!Number.isNaN(seen)) placed[unit.start - problem.first + t] = values[t];
      });
      return placed;
    };
    observed.push(...unit.series.map(({ values }, i) => overPeriods(values.subarray(lags), i)));
    const steps = unit.rows - lags;
    const outside = unit.exogenous.map(({ values }) => values.subarray(lags));
    const draws = mapSource(unitStretches(problem, unit, { known: lags, steps, outside }), (stretch) => ({
      stretch,
    }));
    const mover = { labels: [unit.name], observed: unit.series, ...draws };
    const order = { count, horizon: steps, draws: 10 * count, stream: () => rng };
    forEachPath(mover, fit, order, ({ values }, index) =>
      simulated[index].push(...series.map((_, i) => overPeriods(stepsOf(values, i, series.length), i))),
    );
  }
  return {
    series: units.flatMap(({ name }) => series.map((own) => `${name}: ${own}`)),
    periods,
    observed,
    simulated,
  };
}
