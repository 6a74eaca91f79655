import { estimateQuantities } from '#core/likelihood/estimate.ts';
import { isStationary } from '#core/likelihood/roots.ts';
import type { Replicates } from '#core/models/family.ts';
import type { Rng } from '#core/random/rng.ts';
import type { Findings } from '#core/results/quantities.ts';
import { autoregressionOf, type MidasFit } from './estimate.ts';

export function summarise(fit: MidasFit): Findings<undefined> {
  const { residualSd, rSquared, warnings } = fit.estimate;
  const quantities = estimateQuantities(fit.estimate)
    .set('residualSd', { value: residualSd })
    .set('rSquared', { value: rSquared });
  const explosive = isStationary(autoregressionOf(fit))
    ? []
    : ['The own lags have a root on or inside the unit circle: the series does not return to a level.'];
  return { quantities, warnings: [...warnings, ...explosive], detail: undefined };
}

/** A replicate departs from the data by its new shocks less the residuals, which the own lags carry on. */
export function replicate(fit: MidasFit, count: number, rng: Rng): Replicates {
  const { spec, observations, design } = fit.problem;
  const { residuals, residualSd } = fit.estimate;
  const ar = autoregressionOf(fit);
  const departures = new Float64Array(design.used[design.used.length - 1] + 1);
  const simulated = Array.from({ length: count }, () => [
    design.y.map((value, i) => {
      const t = design.used[i];
      const carried = ar.reduce((total, a, lag) => total + a * departures[t - lag - 1], 0);
      departures[t] = carried + residualSd * rng.normal() - residuals[i];
      return value + departures[t];
    }),
  ]);
  return { series: spec.series, periods: observations, observed: [design.y], simulated };
}
