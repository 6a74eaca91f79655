import { invertCholesky, logDetCholesky } from '#core/linalg/cholesky.ts';
import { copy } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { solveL, solveLt } from '#core/linalg/triangular.ts';
import { expEach, logEach } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import { extent, sum } from '#core/diagnostics/statistics.ts';
import type { Rng } from '#core/random/rng.ts';
import { logFactorial, logGamma } from '#core/special/gamma.ts';
import { Laplace, type Periods } from './laplace.ts';
import { proposalDf, StudentPoints } from './proposal.ts';

const scoringSteps = 3;
/** Stands for a mean of zero: it gives a count of 0 the chance 1, and any other next to none. */
const leastMean = 1e-300;

export interface Effort {
  points: number;
  /** Sets of points, which successive periods take in turn. Drawing them costs more than using them. */
  batches: number;
  /** A mean below zero counts as zero, as in a forecast, rather than as impossible. */
  floored?: boolean;
}

/** The chance of each period's counts with the latent effects integrated out, by importance sampling. */
export class CountDensity {
  /** Fill in their y, a and n before asking for the densities. */
  readonly periods: Periods;
  private readonly laplace: Laplace;
  private readonly floored: boolean;
  private readonly root: Matrix;
  private readonly factor: Matrix;
  private readonly batches: StudentPoints[];
  private readonly latent: Matrix;
  private readonly means: Matrix;
  private readonly logMeans: Matrix;
  private readonly weights: Float64Array;
  private readonly terms: Float64Array;
  private constant = NaN;

  constructor(periods: Periods, { points, batches, floored = false }: Effort) {
    const m = periods.counts.rows;
    this.periods = periods;
    this.laplace = new Laplace(periods);
    this.floored = floored;
    this.root = matrix(m, m);
    this.factor = matrix(m, m);
    this.batches = Array.from({ length: batches }, () => new StudentPoints(m, points));
    this.latent = matrix(m, points);
    this.means = matrix(m, points);
    this.logMeans = matrix(m, points);
    this.weights = vector(points);
    this.terms = vector(periods.counts.cols);
  }

  /** Takes the Cholesky factor of Σ, and draws fresh points. */
  reset(root: Matrix, rng: Rng): void {
    const m = root.rows;
    copy(this.root, root);
    invertCholesky(this.periods.precision, root);
    // The normal's normalising constant over the t's.
    this.constant =
      logGamma(proposalDf / 2) -
      logGamma((proposalDf + m) / 2) +
      0.5 * (m * Math.log(proposalDf / 2) - logDetCholesky(root));
    for (const batch of this.batches) batch.draw(rng);
  }

  /** The next call overwrites them. */
  logDensities(): Float64Array {
    const { terms } = this;
    this.laplace.approximate(scoringSteps);
    for (let t = 0; t < terms.length; t++) terms[t] = this.logDensity(t);
    return terms;
  }

  private logDensity(t: number): number {
    const { weights, latent, factor, laplace } = this;
    laplace.factors.copyOne(factor, t);
    const logDeterminant = logDetCholesky(factor);
    if (!Number.isFinite(logDeterminant)) return -Infinity;
    const { points, penalties } = this.batches[t % this.batches.length];
    solveLt(latent, factor, points);
    this.shiftRows(latent, laplace.mode, t, 1);
    weights.set(penalties);
    this.addLikelihood(t);
    this.addPrior(t);

    const [, peak] = extent(weights);
    if (!(peak > -Infinity)) return -Infinity;
    for (let s = 0; s < weights.length; s++) weights[s] -= peak;
    expEach(weights, weights);
    let total = this.constant - 0.5 * logDeterminant + peak + Math.log(sum(weights) / weights.length);
    for (let i = 0; i < latent.rows; i++) total -= logFactorial(this.periods.counts.get(i, t));
    return total;
  }

  /** By column t of `shifts`. */
  private shiftRows({ rows, cols, data }: Matrix, shifts: Matrix, t: number, sign: number): void {
    for (let i = 0; i < rows; i++) {
      const shift = sign * shifts.get(i, t);
      for (let at = i * cols, end = at + cols; at < end; at++) data[at] += shift;
    }
  }

  private addLikelihood(t: number): void {
    const { weights } = this;
    const { counts, offset } = this.periods;
    const means = this.means.data;
    let logMeans = this.latent.data;
    expEach(means, logMeans);
    let isAdditive = false;
    for (let i = 0; i < offset.rows; i++) isAdditive ||= offset.get(i, t) !== 0;
    if (isAdditive) {
      this.shiftRows(this.means, offset, t, 1);
      if (this.floored) for (let at = 0; at < means.length; at++) means[at] = Math.max(leastMean, means[at]);
      logMeans = this.logMeans.data;
      logEach(logMeans, means);
    }
    for (let i = 0, at = 0; i < counts.rows; i++) {
      const count = counts.get(i, t);
      for (let s = 0; s < weights.length; s++, at++) {
        weights[s] += means[at] > 0 && means[at] < Infinity ? count * logMeans[at] - means[at] : -Infinity;
      }
    }
  }

  /** It uses up the points. */
  private addPrior(t: number): void {
    const { weights, latent } = this;
    const { data } = latent;
    this.shiftRows(latent, this.periods.linear, t, -1);
    solveL(latent, this.root, latent);
    for (let start = 0; start < data.length; start += weights.length) {
      for (let s = 0; s < weights.length; s++) weights[s] -= 0.5 * data[start + s] * data[start + s];
    }
  }
}
