import { drawGamma } from '#core/random/gamma.ts';
import type { Rng } from '#core/random/rng.ts';
import { chiSquareCdf } from '#core/special/distributions.ts';
import { logGamma } from '#core/special/gamma.ts';
import type { Mixing } from './mixing.ts';

/** log ∫₀¹ w^(a−1) e^(−bw) dw = −b + log Σ bⁱ / (a (a+1) … (a+i)), for b = δ/2. */
function logIntegrals(out: Float64Array, distances: Float64Array, a: number, constant: number): void {
  // Beyond this, the integral from 0 to ∞ differs by less than 1e-10 of itself.
  const far = 2 * a + 30;
  const logComplete = logGamma(a);
  const inverses = new Float64Array(Math.ceil(far + 10 * Math.sqrt(far)));
  for (let i = 0; i < inverses.length; i++) inverses[i] = 1 / (a + i);
  for (let t = 0; t < out.length; t++) {
    const b = distances[t] / 2;
    if (b > far) {
      out[t] = constant + logComplete - a * Math.log(b);
      continue;
    }
    let sum = inverses[0];
    for (let i = 1, term = sum; i < inverses.length && term > 1e-13 * sum; i++) {
      term *= b * inverses[i];
      sum += term;
    }
    out[t] = constant + Math.log(sum) - b;
  }
}

/** Gamma(a, rate b) cut to (0, 1). */
function drawCutGamma(rng: Rng, a: number, b: number): number {
  while (b > a) {
    const w = drawGamma(rng, a, b);
    if (w < 1) return w;
  }
  // Proposals from Beta(a − s, 1) are accepted in proportion to wˢ e^(−bw), which peaks at s/b.
  const s = Math.max(0, Math.min(b, a - Math.sqrt(a)));
  const peak = s > 0 ? s * (Math.log(s / b) - 1) : 0;
  for (;;) {
    const logWeight = -rng.exponential() / (a - s);
    const w = Math.exp(logWeight);
    if (!(rng.exponential() < peak - s * logWeight + b * w)) return w;
  }
}

/** w ~ Beta(ν/2, 1). */
export const slash: Mixing = {
  logKernel(out, distances, size, shape) {
    logIntegrals(out, distances, (shape[0] + size) / 2, Math.log(shape[0] / 2));
  },
  drawWeights(out, distances, size, shape, rng) {
    const a = (shape[0] + size) / 2;
    for (let t = 0; t < out.length; t++) out[t] = drawCutGamma(rng, a, distances[t] / 2);
  },
  drawWeight: (shape, rng) => rng.uniform() ** (2 / shape[0]),
  varianceRatio: ([nu]) => (nu > 2 ? nu / (nu - 2) : Infinity),
  // By parts, the upper tail exceeds the normal's by (δ/2)^(size/2) / Γ(size/2) times the integral.
  distanceCdf(distance, size, [nu], tail) {
    const excess = Float64Array.of(distance);
    logIntegrals(excess, excess, (nu + size) / 2, (size / 2) * Math.log(distance / 2) - logGamma(size / 2));
    return chiSquareCdf(distance, size, tail) + (tail === 'upper' ? 1 : -1) * Math.exp(excess[0]);
  },
};
