import { listNames } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import { quantityName, type Label, type Quantities } from '#core/results/quantities.ts';
import { limits } from '#core/spec/limits.ts';
import { formatNumber } from '#core/views/format.ts';
import { freeCoefficients, type Coefficient } from './coefficients.ts';
import { findSummit, SAME_HEIGHT, type Starts, type Summit } from './search.ts';
import { standardErrors, type ErrorMethod, type Obstacle, type StandardErrors } from './standard-errors.ts';
import { SearchSurface, type Likelihood } from './surface.ts';
import type { ErrorSource } from './wording.ts';

export interface EstimatedCoefficient extends Pick<Coefficient, 'name' | 'meaning' | 'untested'> {
  value: number;
  se?: number;
  status: 'estimated' | 'held' | 'implied' | Obstacle;
}

/** A model fitted by maximum likelihood, as plain data. */
export interface LikelihoodEstimate {
  coefficients: EstimatedCoefficient[];
  logLik: number;
  /** The k of the information criteria. */
  estimated: number;
  /** The rows that the likelihood sums. */
  observations: number;
  converged: boolean;
  errorMethod: ErrorSource;
  /** Of the residual variance, where coefficients are tested by Student's t. */
  degreesOfFreedom?: number;
  warnings: string[];
}

export interface FitSettings extends Starts {
  errorMethod?: ErrorMethod;
  observations: number;
  /** Refuses, with the cause, when the likelihood is not finite at any start. `values` are the first start's. */
  impossible(values: Float64Array): never;
}

export const NOT_CONVERGED =
  'The fit did not converge. The figures shown are the best that the search reached, not a maximum of the ' +
  'likelihood, and have no standard errors. Try fewer lags, another distribution or a longer sample.';

/** Refuses a model with more free coefficients than a search can manage. */
export function requireSearchable(coefficients: readonly Coefficient[], field: string): number {
  const count = freeCoefficients(coefficients).length;
  if (count > limits.freeCoefficients) {
    refuse(
      field,
      `the model has ${count} coefficients to estimate, and the limit is ${limits.freeCoefficients}.`,
    );
  }
  return count;
}

export function fitLikelihood(likelihood: Likelihood, settings: FitSettings): LikelihoodEstimate {
  const { starts, errorMethod = 'hessian', observations } = settings;
  const surface = new SearchSurface(likelihood);
  const { coordinates } = surface;
  const summit =
    findSummit(surface, settings) ?? settings.impossible(coordinates.values(coordinates.point(starts[0])));
  const { x, converged } = summit;
  const values = coordinates.values(x);
  const measured = converged && x.length > 0 ? standardErrors(surface, x, errorMethod) : undefined;
  const coefficients = likelihood.coefficients.map((each, index) =>
    describe(each, index, values[index], measured),
  );
  return {
    coefficients,
    logLik: summit.value,
    estimated: x.length,
    observations,
    converged,
    errorMethod,
    warnings: warningsOf(summit, coefficients),
  };
}

function describe(
  { name, meaning, untested, held, follows }: Coefficient,
  index: number,
  value: number,
  measured: StandardErrors | undefined,
): EstimatedCoefficient {
  const obstacle = measured?.obstacles.get(index);
  const status = held !== undefined ? 'held' : follows ? 'implied' : (obstacle ?? 'estimated');
  const se = measured?.errors[index] ?? 0;
  return { name, meaning, untested, value, status, ...(se > 0 && !obstacle ? { se } : {}) };
}

function warningsOf({ converged, value, highest }: Summit, coefficients: EstimatedCoefficient[]): string[] {
  if (!converged) return [NOT_CONVERGED];
  const warnings = coefficients
    .filter(({ status }) => status === 'bound')
    .map(
      ({ name, value }) =>
        `${name} is at a bound that the model sets for it (${formatNumber(value)}), so it has no standard error. ` +
        'The other errors take it as known.',
    );
  const flat = coefficients.filter(({ status }) => status === 'flat').map(({ name }) => name);
  if (flat.length > 0) {
    warnings.push(
      `The data do not determine ${listNames(flat, 12)}: the likelihood is flat or uneven there, so no ` +
        'standard error is given, and the other errors may be too small. Try a simpler model.',
    );
  }
  if (highest > value + SAME_HEIGHT) {
    warnings.push(
      `From another start the search reached a higher log-likelihood (${formatNumber(highest, 7)}) but no ` +
        'peak, as happens where the recursion is unstable. The estimates are those of the highest peak found.',
    );
  }
  return warnings;
}

export function valuesOf(estimate: LikelihoodEstimate): Float64Array {
  return Float64Array.from(estimate.coefficients, ({ value }) => value);
}

export function criteriaOf({ logLik, estimated, observations }: LikelihoodEstimate): {
  aic: number;
  bic: number;
} {
  return { aic: 2 * estimated - 2 * logLik, bic: estimated * Math.log(observations) - 2 * logLik };
}

/** The coefficients, then `logLik`, `aic`, `bic`, `observations` and `converged` (1 or 0). */
export function estimateQuantities(estimate: LikelihoodEstimate): Quantities {
  const { coefficients, logLik, observations, converged } = estimate;
  const figures = { logLik, ...criteriaOf(estimate), observations, converged: Number(converged) };
  return new Map([
    ...coefficients.map(
      ({ name, value, se }) => [name, se === undefined ? { value } : { value, se }] as const,
    ),
    ...Object.entries(figures).map(([name, value]) => [name, { value }] as const),
  ]);
}

/** Adds `block[…labels, t]`, with t from 1, for each value that is finite. */
export function setByRow(
  quantities: Quantities,
  block: string,
  labels: readonly Label[],
  values: ArrayLike<number>,
): void {
  for (let t = 0; t < values.length; t++) {
    if (Number.isFinite(values[t]))
      quantities.set(quantityName(block, [...labels, t + 1]), { value: values[t] });
  }
}
