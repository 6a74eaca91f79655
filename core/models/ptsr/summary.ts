import { normalScore } from '#core/distributions/normal-scores.ts';
import { estimateQuantities, setByRow, valuesOf } from '#core/likelihood/estimate.ts';
import { isStationary } from '#core/likelihood/roots.ts';
import type { Findings } from '#core/results/quantities.ts';
import type { PtsrFit } from './dynamics.ts';
import { filterAt } from './filter.ts';
import type { Structure } from './structure.ts';

/** One value for each row of the sample. */
export interface PtsrDetail {
  mu: Float64Array;
  residuals: Float64Array;
}

/** The roots of a longer polynomial take too long to find. */
const LONGEST_CHECKED = 400;

function stationarityWarnings({ link, arLink, lags, p }: Structure, phi: Float64Array): string[] {
  if (link !== arLink || p > LONGEST_CHECKED) return [];
  const polynomial = new Float64Array(p);
  lags.forEach((lag, i) => (polynomial[lag - 1] = phi[i]));
  if (isStationary(polynomial)) return [];
  return ['The AR terms have a root on or inside the unit circle: the mean does not return to a level.'];
}

export function summarise({ problem, estimate }: PtsrFit): Findings<PtsrDetail> {
  const { y, spec } = problem;
  const values = valuesOf(estimate);
  const { structure, mu, eta, logDensity } = filterAt(problem, values);
  const { phi, varphi } = structure.unpack(values);
  const residuals = y.map((value, t) =>
    normalScore((tail) => structure.law.distribution.cdf(value, Float64Array.of(mu[t], varphi), tail)),
  );
  const quantities = estimateQuantities(estimate);
  setByRow(quantities, 'logDensity', [], logDensity);
  const byRow = { mu, eta, error: y.map((value, t) => value - mu[t]), residual: residuals };
  for (const [block, column] of Object.entries(byRow)) setByRow(quantities, block, spec.series, column);
  return {
    quantities,
    warnings: [...estimate.warnings, ...stationarityWarnings(structure, phi)],
    detail: { mu, residuals },
  };
}
