import { autocorrelations } from '#core/diagnostics/statistics.ts';
import { estimateQuantities, setByRow } from '#core/likelihood/estimate.ts';
import type { Rng } from '#core/random/rng.ts';
import type { Findings } from '#core/results/quantities.ts';
import { chiSquareCdf } from '#core/special/distributions.ts';
import { formatFixed } from '#core/views/format.ts';
import { fittedLaws, type GlmFit } from './estimate.ts';

export interface GlmDetail {
  /** Quantile residuals, one for each row. */
  residuals: Float64Array;
}

/** An autocorrelation is large if it is beyond this, and beyond three of its standard errors. */
const LARGE_AUTOCORRELATION = 0.2;

function dependenceWarnings({ table }: GlmFit, residuals: Float64Array): string[] {
  if (table.frequency === 'none') return [];
  const first = autocorrelations(residuals, 1)[1];
  if (!(Math.abs(first) > Math.max(LARGE_AUTOCORRELATION, 3 / Math.sqrt(residuals.length)))) return [];
  return [
    `The residuals have an autocorrelation of ${formatFixed(first, 2)} at lag 1, but this model takes its rows to be ` +
      'independent. Its standard errors and simulations cannot be trusted; a model with lags would suit better.',
  ];
}

function spreadWarnings({ problem: { spec, y, design } }: GlmFit, mu: Float64Array): string[] {
  if (spec.family !== 'poisson') return [];
  const pearson = y.reduce(
    (total, count, t) => total + (design.weights[t] * (count - mu[t]) ** 2) / mu[t],
    0,
  );
  const freedom = y.length - design.regressors.length;
  if (pearson < 1.5 * freedom || chiSquareCdf(pearson, freedom, 'upper') > 0.001) return [];
  return [
    `The counts vary ${formatFixed(pearson / freedom, 1)} times as much as the Poisson family allows, so the ` +
      'standard errors are too small. Try the negative binomial.',
  ];
}

export function summarise(fit: GlmFit, _blocks: unknown, rng: Rng): Findings<GlmDetail> {
  const { problem, estimate } = fit;
  const laws = fittedLaws(fit);
  const residuals = problem.observed.map((value, t) => laws.residual(t, value, rng));
  const quantities = estimateQuantities(estimate);
  quantities.set('dispersion', { value: estimate.parameters.dispersion });
  quantities.set('deviance', { value: estimate.deviance });
  setByRow(quantities, 'fitted', [], laws.mu);
  const [failure, success] = problem.words ?? [];
  const coding = problem.words ? [`The success is "${success}", coded 1; "${failure}" is coded 0.`] : [];
  return {
    quantities,
    warnings: [
      ...estimate.warnings,
      ...coding,
      ...dependenceWarnings(fit, residuals),
      ...spreadWarnings(fit, laws.mu),
    ],
    detail: { residuals },
  };
}
