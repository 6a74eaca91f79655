import { ConjugatePosterior } from './conjugate.ts';
import { copyHyperparameters, logDensityOf, type Hyperparameters } from './hyperpriors.ts';
import type { BvarProblem } from './problem.ts';
import type { Spectrum } from './spectrum.ts';

interface Coordinate {
  values: Float64Array;
  index: number;
  min: number;
  max: number;
  logMin: number;
  range: number;
  logDensity: (x: number, logX: number) => number;
}

/**
 * One point of the posterior of γ, with all that is known there. Each estimated hyperparameter is placed by its
 * share of the way from log min to log max, or by u, the logit of that share, so it cannot leave its bounds.
 */
export class HyperPoint {
  readonly gamma: Hyperparameters;
  readonly conjugate: ConjugatePosterior;
  /** log p(Y | γ) + log p(γ), in γ's own units and not rescaled for the bounds. */
  logPosterior = NaN;
  private readonly coordinates: Coordinate[];
  private readonly shares: Float64Array;

  constructor(problem: BvarProblem, spectrum?: Spectrum) {
    this.gamma = copyHyperparameters(problem.initial);
    this.conjugate = new ConjugatePosterior(problem, spectrum);
    this.coordinates = problem.hyperpriors.map(({ block, index, law, min, max }) => ({
      values: this.gamma[block],
      index,
      min,
      max,
      logMin: Math.log(min),
      range: Math.log(max) - Math.log(min),
      logDensity: logDensityOf(law),
    }));
    this.shares = new Float64Array(this.coordinates.length);
  }

  /** Returns `logPosterior`. */
  moveToShares(shares: Float64Array): number {
    let logPrior = 0;
    for (let i = 0; i < shares.length; i++) {
      const { values, index, min, max, logMin, range, logDensity } = this.coordinates[i];
      const logValue = logMin + range * shares[i];
      values[index] = Math.min(max, Math.max(min, Math.exp(logValue)));
      logPrior += logDensity(values[index], logValue);
    }
    this.logPosterior = this.conjugate.moveTo(this.gamma) + logPrior;
    return this.logPosterior;
  }

  /** Returns the log density of u: `logPosterior` + Σ log|dγ/du|. */
  moveTo(u: Float64Array): number {
    const { shares, coordinates } = this;
    let logJacobian = 0;
    for (let i = 0; i < u.length; i++) {
      const { logMin, range } = coordinates[i];
      const odds = Math.exp(-Math.abs(u[i]));
      const larger = 1 / (1 + odds);
      shares[i] = u[i] > 0 ? larger : odds * larger;
      logJacobian += logMin + range * shares[i] + Math.log(range * larger * larger) - Math.abs(u[i]);
    }
    return this.moveToShares(shares) + logJacobian;
  }
}
