import { standardDeviation } from '#core/diagnostics/statistics.ts';
import { oneForEach, type Column } from '#core/models/shared/columns.ts';
import { requireProperWishart } from '#core/models/shared/covariance.ts';
import { countFrom } from '#core/results/quantities.ts';
import type { PoissonVarSpec } from './spec.ts';

/** A series' mean, and the residual variance of its own autoregression. */
export interface CountMoments {
  mean: number;
  variance: number;
}

export interface Prior {
  /** Of the coefficients, which are independent normals: a row for each equation. The intercept is the centred one. */
  means: number[][];
  precisions: number[][];
  /** The inverse Wishart of Σ, whose scale matrix is diagonal. */
  nu: number;
  scale: number[];
}

/** The variance of the log-normal effect that gives a Poisson count these moments, with a little at least. */
export function latentVariance({ mean, variance }: CountMoments): number {
  return Math.log1p(Math.max(variance - mean, 0.1 * mean) / mean ** 2);
}

export function priorOf(
  { prior, lags }: PoissonVarSpec,
  moments: CountMoments[],
  exogenous: Column[],
): Prior {
  const m = moments.length;
  const { nu = m + 2 } = prior;
  requireProperWishart(nu, m, 'prior.nu');
  const variances = moments.map(latentVariance);
  const levels = prior.constMean ?? moments.map(({ mean }, i) => Math.log(mean) - variances[i] / 2);
  const overLags = (value: (lag: number, j: number) => number): number[] =>
    countFrom(1, lags).flatMap((lag) => moments.map((_, j) => value(lag, j)));
  const units = (i: number, j: number): number =>
    prior.relative ? (moments[j].mean / moments[i].mean) ** 2 : 1;
  return {
    means: oneForEach(levels, m, 'prior.constMean').map((level, i) => [
      ...overLags((lag, j) => (lag === 1 && i === j ? prior.ownLag : 0)),
      level,
      ...exogenous.map(() => 0),
    ]),
    precisions: moments.map((_, i) => [
      ...overLags((lag, j) => prior.lagPrecision * lag ** prior.lagDecay * units(i, j)),
      prior.constSd ** -2,
      ...exogenous.map(({ values }) => (standardDeviation(values) / prior.exogenousSd) ** 2),
    ]),
    nu,
    scale: oneForEach(prior.scale ?? variances, m, 'prior.scale'),
  };
}
