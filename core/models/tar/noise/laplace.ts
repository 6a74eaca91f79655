import { drawLogGig } from '#core/random/gig.ts';
import { logBesselK } from '#core/special/bessel-k.ts';
import type { Mixing } from './mixing.ts';

const meanVariance = 8;
/** With several series the density has a pole at 0. */
const leastDistance = 1e-12;

/** 1/w is exponential with mean 8. */
export const laplace: Mixing = {
  logKernel(out, distances, size) {
    const order = 1 - size / 2;
    for (let t = 0; t < out.length; t++) {
      const root = Math.sqrt(Math.max(leastDistance, distances[t]));
      out[t] =
        logBesselK(order, root / 2) + (order === 0 ? 0 : order * Math.log(root)) - (1 + size / 2) * Math.LN2;
    }
  },
  drawWeights(out, distances, size, _shape, rng) {
    const logPsi = Math.log(2 / meanVariance);
    for (let t = 0; t < out.length; t++) {
      out[t] = Math.exp(
        -drawLogGig(rng, 1 - size / 2, Math.log(Math.max(leastDistance, distances[t])), logPsi),
      );
    }
  },
  drawWeight: (_shape, rng) => 1 / (meanVariance * rng.exponential()),
  varianceRatio: () => meanVariance,
};
