import { drawLogGig } from '#core/random/gig.ts';
import { logBesselK } from '#core/special/bessel-k.ts';
import type { Mixing } from './mixing.ts';

/** κ, the mean of GIG(1, 1, ν²). Dividing by it makes Σ the covariance, whatever ν. */
function kappaOf(nu: number): number {
  return Math.exp(logBesselK(2, nu) - logBesselK(1, nu)) / nu;
}

/** κ/w ~ GIG(1, 1, ν²). */
export const hyperbolic: Mixing = {
  logKernel(out, distances, size, [nu]) {
    const order = 1 - size / 2;
    const kappa = kappaOf(nu);
    const constant = (size / 2) * Math.log(kappa * nu) - logBesselK(1, nu);
    for (let t = 0; t < out.length; t++) {
      const root = Math.sqrt(1 + kappa * distances[t]);
      out[t] = constant + logBesselK(order, nu * root) + (order === 0 ? 0 : order * Math.log(root));
    }
  },
  drawWeights(out, distances, size, [nu], rng) {
    const kappa = kappaOf(nu);
    const logPsi = 2 * Math.log(nu);
    for (let t = 0; t < out.length; t++) {
      out[t] = kappa * Math.exp(-drawLogGig(rng, 1 - size / 2, Math.log1p(kappa * distances[t]), logPsi));
    }
  },
  drawWeight: (shape, rng) => kappaOf(shape[0]) * Math.exp(-drawLogGig(rng, 1, 0, 2 * Math.log(shape[0]))),
  varianceRatio: () => 1,
};
