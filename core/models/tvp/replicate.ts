import type { Replicates } from '#core/models/family.ts';
import type { Rng } from '#core/random/rng.ts';
import { regressorsAfter } from './forecast.ts';
import { Stepper } from './step.ts';
import { wholePaths, type TvpFit } from './stored.ts';

/** Each replicate follows one draw's coefficients and volatilities through the sample, with fresh shocks. */
export function replicate(fit: TvpFit, count: number, rng: Rng): Replicates {
  const { problem } = fit;
  const { spec, sample, observations, layout } = problem;
  const start = regressorsAfter(problem, spec.lags - 1);
  const stepper = new Stepper(layout, spec);
  const y = new Float64Array(layout.m);
  const simulated: Float64Array[][] = [];
  const follow = (path: Float64Array): void => {
    const series = spec.series.map(() => new Float64Array(observations.length));
    stepper.x.set(start);
    for (let t = 0; t < observations.length; t++) {
      sample.exogenous.forEach(({ values }, j) => (stepper.x[start.length + j] = values[spec.lags + t]));
      stepper.step(y, rng, path, t * layout.size);
      series.forEach((values, i) => (values[t] = y[i]));
    }
    simulated.push(series);
  };
  wholePaths(problem).forEach(fit, follow, count);
  return {
    series: spec.series,
    periods: observations,
    observed: sample.series.map(({ values }) => values.slice(spec.lags)),
    simulated,
  };
}
