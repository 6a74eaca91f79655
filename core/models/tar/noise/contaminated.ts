import { chiSquareCdf } from '#core/special/distributions.ts';
import { logAddExp } from '#core/special/log-sum-exp.ts';
import { logistic } from '#core/special/logistic.ts';
import type { Mixing } from './mixing.ts';

/** The log weights of the two parts of g: π γ^(size/2) e^(−γδ/2) + (1 − π) e^(−δ/2). */
function logParts([share, precision]: Float64Array, size: number): [outlier: number, ordinary: number] {
  return [Math.log(share) + (size / 2) * Math.log(precision), Math.log1p(-share)];
}

/** w = γ with probability π, and otherwise 1. The shape is (π, γ). */
export const contaminated: Mixing = {
  logKernel(out, distances, size, shape) {
    const [outlier, ordinary] = logParts(shape, size);
    for (let t = 0; t < out.length; t++)
      out[t] = logAddExp(outlier - (shape[1] * distances[t]) / 2, ordinary - distances[t] / 2);
  },
  drawWeights(out, distances, size, shape, rng) {
    const [outlier, ordinary] = logParts(shape, size);
    for (let t = 0; t < out.length; t++) {
      out[t] =
        rng.uniform() < logistic(outlier - ordinary + ((1 - shape[1]) * distances[t]) / 2) ? shape[1] : 1;
    }
  },
  drawWeight: (shape, rng) => (rng.uniform() < shape[0] ? shape[1] : 1),
  varianceRatio: ([share, precision]) => 1 - share + share / precision,
  distanceCdf: (distance, size, [share, precision], tail) =>
    share * chiSquareCdf(precision * distance, size, tail) + (1 - share) * chiSquareCdf(distance, size, tail),
};
