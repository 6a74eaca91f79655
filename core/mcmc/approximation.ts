import { symmetricEigen } from '#core/linalg/decompositions.ts';
import { numericalHessian, type Objective } from '#core/optimise/derivatives.ts';
import { maximise } from '#core/optimise/maximise.ts';

/** A normal stand-in for a posterior, as plain data. */
export interface Approximation {
  centre: number[];
  covariance: number[][];
}

/** On a logit or log scale, a posterior that is flatter than this (an sd of about 3) is as good as flat. */
const leastCurvature = 0.1;
/** A proposal's centre need not be exact. */
const tolerance = 1e-4;

/** Laplace's approximation to a density on an unbounded scale, at the mode that a search from `start` finds. */
export function approximationAt(logDensity: Objective, start: ArrayLike<number>): Approximation {
  const { x } = maximise(logDensity, start, { tolerance });
  const curvature = numericalHessian(logDensity, x).map((row) =>
    row.map((entry) => (Number.isFinite(entry) ? -entry : 0)),
  );
  const { values, vectors } = symmetricEigen(curvature);
  const covariance = vectors.map((a) =>
    vectors.map((b) =>
      values.reduce((sum, value, i) => sum + (a[i] * b[i]) / Math.max(value, leastCurvature), 0),
    ),
  );
  return { centre: Array.from(x), covariance };
}

/** The running mean and the sums of products about it (Welford 1962) of a stretch of a chain. */
export interface RunningMoments {
  count: number;
  mean: Float64Array;
  products: Float64Array;
}

export function emptyMoments(size: number): RunningMoments {
  return { count: 0, mean: new Float64Array(size), products: new Float64Array(size * size) };
}

export function addToMoments(moments: RunningMoments, x: Float64Array): void {
  const { mean, products } = moments;
  const count = ++moments.count;
  const size = x.length;
  for (let i = 0; i < size; i++) {
    const weighted = ((x[i] - mean[i]) * (count - 1)) / count;
    for (let j = 0; j < size; j++) products[i * size + j] += weighted * (x[j] - mean[j]);
  }
  for (let i = 0; i < size; i++) mean[i] += (x[i] - mean[i]) / count;
}

/** The chain's own mean and covariance, averaged with `first` as if that came from `weight` points. */
export function blend(
  first: Approximation,
  weight: number,
  { count, mean, products }: RunningMoments,
): Approximation {
  const total = weight + count;
  return {
    centre: first.centre.map((entry, i) => (weight * entry + count * mean[i]) / total),
    covariance: first.covariance.map((row, i) =>
      row.map((entry, j) => (weight * entry + products[i * row.length + j]) / total),
    ),
  };
}
