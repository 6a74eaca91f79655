import { invertCholesky, logDetCholesky } from '#core/linalg/cholesky.ts';
import { copy } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { solveL, solveLt } from '#core/linalg/triangular.ts';
import { expEach, logEach } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import { extent, sum } from '#core/diagnostics/statistics.ts';
import type { Rng } from '#core/random/rng.ts';
import { logFactorial, logGamma } from '#core/special/gamma.ts';
import { drawStandardProposal, Period, proposalDf, proposalPenalty } from './period.ts';

const scoringSteps = 3;
/** Stands for a mean of zero: it gives a count of 0 the chance 1, and any other next to none. */
const leastMean = 1e-300;

/** Standard t points, a column each, with the penalty of each. */
interface Batch {
  points: Matrix;
  penalties: Float64Array;
}

export interface Effort {
  points: number;
  /** Sets of points, which successive periods take in turn. Drawing them costs more than using them. */
  batches: number;
  /** A mean below zero counts as zero, as in a forecast, rather than as impossible. */
  floored?: boolean;
}

/** The chance of one period's counts with the latent effects integrated out, by importance sampling. */
export class CountDensity {
  /** Fill in its y, a and n before asking for the density. */
  readonly period: Period;
  private readonly floored: boolean;
  private readonly root: Matrix;
  private readonly precision: Matrix;
  private readonly batches: Batch[];
  private readonly latent: Matrix;
  private readonly means: Matrix;
  private readonly logMeans: Matrix;
  private readonly weights: Float64Array;
  private constant = NaN;
  private used = 0;

  constructor(m: number, { points, batches, floored = false }: Effort) {
    this.floored = floored;
    this.root = matrix(m, m);
    this.precision = matrix(m, m);
    this.period = new Period(this.precision);
    this.batches = Array.from({ length: batches }, () => ({
      points: matrix(m, points),
      penalties: vector(points),
    }));
    this.latent = matrix(m, points);
    this.means = matrix(m, points);
    this.logMeans = matrix(m, points);
    this.weights = vector(points);
  }

  /** Takes the Cholesky factor of Σ, and draws fresh points. */
  reset(root: Matrix, rng: Rng): void {
    const m = root.rows;
    copy(this.root, root);
    invertCholesky(this.precision, root);
    // The normal's normalising constant over the t's.
    this.constant =
      logGamma(proposalDf / 2) -
      logGamma((proposalDf + m) / 2) +
      0.5 * (m * Math.log(proposalDf / 2) - logDetCholesky(root));
    const point = new Float64Array(m);
    for (const { points, penalties } of this.batches) {
      for (let s = 0; s < points.cols; s++) {
        penalties[s] = proposalPenalty(drawStandardProposal(rng, point), m);
        for (let i = 0; i < m; i++) points.set(i, s, point[i]);
      }
    }
  }

  logDensity(): number {
    const { period, weights, latent } = this;
    if (!period.approximate(scoringSteps)) return -Infinity;
    const { points, penalties } = this.batches[this.used++ % this.batches.length];
    solveLt(latent, period.factor, points);
    this.shiftRows(latent, period.mode, 1);
    weights.set(penalties);
    this.addLikelihood();
    this.addPrior();

    const [, peak] = extent(weights);
    if (peak === -Infinity) return peak;
    for (let s = 0; s < weights.length; s++) weights[s] -= peak;
    expEach(weights, weights);
    let total =
      this.constant - 0.5 * logDetCholesky(period.factor) + peak + Math.log(sum(weights) / weights.length);
    for (let i = 0; i < latent.rows; i++) total -= logFactorial(period.counts[i]);
    return total;
  }

  private shiftRows({ rows, cols, data }: Matrix, shifts: Float64Array, sign: number): void {
    for (let i = 0; i < rows; i++) {
      const shift = sign * shifts[i];
      for (let at = i * cols, end = at + cols; at < end; at++) data[at] += shift;
    }
  }

  private addLikelihood(): void {
    const { weights } = this;
    const { counts, offset } = this.period;
    const means = this.means.data;
    let logMeans = this.latent.data;
    expEach(means, logMeans);
    if (offset.some((added) => added !== 0)) {
      this.shiftRows(this.means, offset, 1);
      if (this.floored) for (let at = 0; at < means.length; at++) means[at] = Math.max(leastMean, means[at]);
      logMeans = this.logMeans.data;
      logEach(logMeans, means);
    }
    for (let i = 0, at = 0; i < counts.length; i++) {
      for (let s = 0; s < weights.length; s++, at++) {
        weights[s] +=
          means[at] > 0 && means[at] < Infinity ? counts[i] * logMeans[at] - means[at] : -Infinity;
      }
    }
  }

  /** It uses up the points. */
  private addPrior(): void {
    const { weights, latent } = this;
    const { data } = latent;
    this.shiftRows(latent, this.period.linear, -1);
    solveL(latent, this.root, latent);
    for (let start = 0; start < data.length; start += weights.length) {
      for (let s = 0; s < weights.length; s++) weights[s] -= 0.5 * data[start + s] * data[start + s];
    }
  }
}
