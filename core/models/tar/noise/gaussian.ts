import { chiSquareCdf } from '#core/special/distributions.ts';
import type { Mixing } from './mixing.ts';

/** w = 1. */
export const gaussian: Mixing = {
  logKernel(out, distances) {
    for (let t = 0; t < out.length; t++) out[t] = -distances[t] / 2;
  },
  drawWeights: (out) => void out.fill(1),
  drawWeight: () => 1,
  varianceRatio: () => 1,
  distanceCdf: (distance, size, _shape, tail) => chiSquareCdf(distance, size, tail),
};
