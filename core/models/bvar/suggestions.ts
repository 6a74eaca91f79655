import type { Frequency } from '#core/data/table.ts';
import { fittedValues, residualsOf } from '#core/models/shared/fitted.ts';
import { packedEntry } from '#core/models/shared/covariance.ts';
import { formatFixed } from '#core/views/format.ts';
import { ownLagMeans, type BvarProblem } from './problem.ts';
import type { BvarFit, PosteriorMeans } from './summary.ts';

/** A change to the spec that the fit speaks for. */
export interface Suggestion {
  id: string;
  title: string;
  reason: string;
  /** The present results are in doubt, so the reason is a warning too. */
  urgent?: boolean;
  action: string;
  /** The top-level fields to replace. */
  variant: Record<string, unknown>;
}

const pandemicYear = /^2020(-|$)/;
/** In standard deviations. */
const extremeResidual = 6;

export function suggestions({ problem, table }: BvarFit, means: PosteriorMeans): Suggestion[] {
  return [unitRootPriors(problem), pandemicVolatility(problem, table.frequency, means)].filter(
    (found) => found !== undefined,
  );
}

function unitRootPriors({ spec: { prior }, priorMean }: BvarProblem): Suggestion | undefined {
  if (prior.soc !== false || prior.sur !== false || ownLagMeans(priorMean).some((delta) => delta !== 1))
    return undefined;
  return {
    id: 'unit-roots',
    title: 'Try the unit-root priors',
    reason:
      'Every series has a random walk as its prior mean. The sum-of-coefficients and single-unit-root priors ' +
      '(prior.soc and prior.sur) usually improve long forecasts of such series.',
    action: 'Add both priors',
    variant: { prior: { ...prior, soc: {}, sur: {} } },
  };
}

function pandemicVolatility(
  problem: BvarProblem,
  frequency: Frequency,
  { coef, sigma }: PosteriorMeans,
): Suggestion | undefined {
  const { spec, observations, regressors, responses } = problem;
  const rows = [...observations.keys()].filter((t) => pandemicYear.test(observations[t]));
  // Without a time column, 2020 is only a row's number.
  if (frequency === 'none' || spec.pandemic || rows.length === 0 || rows[0] < spec.lags + 3) return undefined;
  const residuals = residualsOf(responses, fittedValues(coef, regressors, spec.series));
  const sizes = rows.flatMap((t) =>
    residuals.map(({ name, values }, i) => ({
      t,
      name,
      size: Math.abs(values[t]) / Math.sqrt(packedEntry(sigma, i, i)),
    })),
  );
  const worst = sizes.reduce((a, b) => (b.size > a.size ? b : a));
  if (worst.size <= extremeResidual) return undefined;
  const from =
    observations.find((period) => period === '2020-Q1' || period.startsWith('2020-03')) ??
    observations[rows[0]];
  return {
    id: 'pandemic',
    title: 'Allow for the pandemic',
    reason:
      `The residual of ${worst.name} in ${observations[worst.t]} is ${formatFixed(worst.size, 1)} standard deviations. ` +
      `A few such periods distort every estimate: set pandemic.from to ${from} to give them a volatility of their own.`,
    urgent: true,
    action: 'Add pandemic volatility',
    variant: { pandemic: { from } },
  };
}
