import type { Rng } from '#core/random/rng.ts';
import type { Tail } from '#core/special/distributions.ts';

/**
 * The law of the weight w in a noise L ε / √w. With w integrated out, a vector of `size` entries at the squared
 * distance δ has the density (2π)^(−size/2) |Σ|^(−1/2) g(δ). `shape` holds the law's own parameters.
 */
export interface Mixing {
  /** out = log g(δ) for each δ, perhaps in place. */
  logKernel(out: Float64Array, distances: Float64Array, size: number, shape: Float64Array): void;
  /** Σ log g(scale × δ), where there is a quicker way than term by term. */
  sumOfLogKernels?(distances: Float64Array, scale: number, size: number, shape: Float64Array): number;
  /** A draw of w given each δ. */
  drawWeights(out: Float64Array, distances: Float64Array, size: number, shape: Float64Array, rng: Rng): void;
  /** A draw of w from its own law. */
  drawWeight(shape: Float64Array, rng: Rng): number;
  /** E[1/w], the ratio of the covariance to Σ. It may be infinite. */
  varianceRatio(shape: Float64Array): number;
  /** The distribution function of δ, where it has a closed form. */
  distanceCdf?(distance: number, size: number, shape: Float64Array, tail: Tail): number;
}
