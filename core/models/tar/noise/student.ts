import { logEach } from '#core/linalg/vectors.ts';
import { drawGamma } from '#core/random/gamma.ts';
import { fCdf } from '#core/special/distributions.ts';
import { logGamma } from '#core/special/gamma.ts';
import type { Mixing } from './mixing.ts';

/** w ~ Gamma(ν/2, rate ν/2). */
export const student: Mixing = {
  logKernel(out, distances, size, shape) {
    const nu = shape[0];
    const a = (nu + size) / 2;
    const constant = logGamma(a) - logGamma(nu / 2) - (size / 2) * Math.log(nu / 2);
    const inverse = 1 / nu;
    for (let t = 0; t < out.length; t++) out[t] = 1 + distances[t] * inverse;
    logEach(out, out);
    for (let t = 0; t < out.length; t++) out[t] = constant - a * out[t];
  },
  drawWeights(out, distances, size, shape, rng) {
    const nu = shape[0];
    for (let t = 0; t < out.length; t++) out[t] = drawGamma(rng, (nu + size) / 2, (nu + distances[t]) / 2);
  },
  drawWeight: (shape, rng) => drawGamma(rng, shape[0] / 2, shape[0] / 2),
  varianceRatio: ([nu]) => (nu > 2 ? nu / (nu - 2) : Infinity),
  distanceCdf: (distance, size, [nu], tail) => fCdf(distance / size, size, nu, tail),
};
