import { solveCholesky, tryCholesky } from '#core/linalg/cholesky.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { vector } from '#core/linalg/workspace.ts';
import { drawChiSquare } from '#core/random/gamma.ts';
import type { Rng } from '#core/random/rng.ts';
import type { State } from './state.ts';

/** The proposal is a Student t: a normal one can stick, since the target's left tail is as wide as the prior's. */
export const proposalDf = 8;

/** Fills `out` with a standard multivariate t, and returns its squared length. */
export function drawStandardProposal(rng: Rng, out: Float64Array): number {
  const scale = Math.sqrt(proposalDf / drawChiSquare(rng, proposalDf));
  let square = 0;
  for (let i = 0; i < out.length; i++) square += (out[i] = scale * rng.normal()) ** 2;
  return square;
}

/** Minus the log density of that t, up to a constant. */
export function proposalPenalty(square: number, size: number): number {
  return 0.5 * (proposalDf + size) * Math.log1p(square / proposalDf);
}

/** One period's latent vector η given its counts, and the Laplace approximation of that law. */
export class Period {
  /** y, a and n. */
  readonly counts: Float64Array;
  readonly offset: Float64Array;
  readonly linear: Float64Array;
  /** η̂, and R with R R′ = Ω + W. Neither depends on the present η. */
  readonly mode: Float64Array;
  readonly factor: Matrix;
  private readonly precision: Matrix;
  private readonly weights: Float64Array;
  private readonly step: Float64Array;

  constructor(precision: Matrix) {
    const m = precision.rows;
    this.precision = precision;
    this.counts = vector(m);
    this.offset = vector(m);
    this.linear = vector(m);
    this.mode = vector(m);
    this.factor = matrix(m, m);
    this.weights = vector(m);
    this.step = vector(m);
  }

  read({ counts, offset, linear }: State, period: number): void {
    for (let i = 0, at = period; i < counts.rows; i++, at += counts.cols) {
      this.counts[i] = counts.data[at];
      this.offset[i] = offset.data[at];
      this.linear[i] = linear.data[at];
    }
  }

  /** A first guess from the counts, then steps of Fisher scoring. False if the numbers overflow. */
  approximate(scoringSteps: number): boolean {
    const { counts, offset, linear, mode, weights, step } = this;
    for (let i = 0; i < mode.length; i++) {
      const rest = Math.max(counts[i] - offset[i], 0) + 0.5;
      weights[i] = (rest * rest) / (offset[i] + rest);
      step[i] = weights[i] * (Math.log(rest) - linear[i]);
    }
    if (!this.solve()) return false;
    for (let i = 0; i < mode.length; i++) mode[i] = linear[i] + step[i];
    for (let taken = 0; taken < scoringSteps && this.score(); taken++) {
      if (!this.solve()) return false;
      for (let i = 0; i < mode.length; i++) mode[i] += Math.min(1, Math.max(-2, step[i]));
    }
    return true;
  }

  /** Σ (y log μ − μ), or −∞ if some μ is not positive. */
  logLikelihood(latent: Float64Array): number {
    const { counts, offset } = this;
    let total = 0;
    for (let i = 0; i < latent.length; i++) {
      const mean = offset[i] + Math.exp(latent[i]);
      if (offset[i] !== 0 && !(mean > 0)) return -Infinity;
      total += counts[i] * (offset[i] === 0 ? latent[i] : Math.log(mean)) - mean;
    }
    return total;
  }

  /** −½ (η − n)′ Ω (η − n). */
  logPrior(latent: Float64Array): number {
    let total = 0;
    for (let i = 0; i < latent.length; i++) total += (latent[i] - this.linear[i]) * this.pull(latent, i);
    return -0.5 * total;
  }

  /** Entry i of Ω (η − n). */
  private pull(latent: Float64Array, i: number): number {
    const { linear } = this;
    const { data } = this.precision;
    let total = 0;
    for (let j = 0; j < latent.length; j++) total += data[i * latent.length + j] * (latent[j] - linear[j]);
    return total;
  }

  /** Sets W and the gradient at η̂. False if some mean there is not positive. */
  private score(): boolean {
    const { counts, offset, mode, weights, step } = this;
    for (let i = 0; i < mode.length; i++) {
      const lambda = Math.exp(mode[i]);
      const mean = offset[i] + lambda;
      if (!(mean > 0)) return false;
      weights[i] = (lambda * lambda) / mean;
      step[i] = lambda * (counts[i] / mean - 1) - this.pull(mode, i);
    }
    return true;
  }

  /** step = (Ω + W)⁻¹ step. */
  private solve(): boolean {
    const { factor, weights, step } = this;
    const { data } = this.precision;
    for (let at = 0; at < data.length; at++) factor.data[at] = data[at];
    for (let i = 0; i < weights.length; i++) factor.data[i * (weights.length + 1)] += weights[i];
    if (!tryCholesky(factor, factor)) return false;
    solveCholesky(step, factor, step);
    return true;
  }
}
