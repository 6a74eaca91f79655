import { affineEach, logEach } from '#core/linalg/vectors.ts';
import { drawGamma } from '#core/random/gamma.ts';
import { fCdf } from '#core/special/distributions.ts';
import { logGamma } from '#core/special/gamma.ts';
import type { Mixing } from './mixing.ts';

function logConstant(nu: number, size: number): number {
  return logGamma((nu + size) / 2) - logGamma(nu / 2) - (size / 2) * Math.log(nu / 2);
}

/** w ~ Gamma(ν/2, rate ν/2). */
export const student: Mixing = {
  logKernel(out, distances, size, shape) {
    const nu = shape[0];
    affineEach(out, distances, 1 / nu, 1);
    logEach(out, out);
    affineEach(out, out, -(nu + size) / 2, logConstant(nu, size));
  },
  sumOfLogKernels(distances, scale, size, shape) {
    const nu = shape[0];
    const factor = scale / nu;
    // A logarithm costs many products, so one is taken only when the running product grows large.
    let logs = 0;
    let product = 1;
    for (let t = 0; t < distances.length; t++) {
      product *= 1 + factor * distances[t];
      if (product < 1e50) continue;
      logs += Math.log(product);
      product = 1;
    }
    return distances.length * logConstant(nu, size) - ((nu + size) / 2) * (logs + Math.log(product));
  },
  drawWeights(out, distances, size, shape, rng) {
    const nu = shape[0];
    const a = (nu + size) / 2;
    if (a >= 1) rng.fillGamma(out, a);
    else for (let t = 0; t < out.length; t++) out[t] = drawGamma(rng, a);
    for (let t = 0; t < out.length; t++) out[t] *= 2 / (nu + distances[t]);
  },
  drawWeight: (shape, rng) => drawGamma(rng, shape[0] / 2, shape[0] / 2),
  varianceRatio: ([nu]) => (nu > 2 ? nu / (nu - 2) : Infinity),
  distanceCdf: (distance, size, [nu], tail) => fCdf(distance / size, size, nu, tail),
};
