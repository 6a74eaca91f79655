import { logEach } from '#core/linalg/vectors.ts';
import { drawGamma } from '#core/random/gamma.ts';
import type { Rng } from '#core/random/rng.ts';
import { chiSquareCdf } from '#core/special/distributions.ts';
import { logGamma } from '#core/special/gamma.ts';
import type { Mixing } from './mixing.ts';

/** Rows whose logarithms are taken in one call. */
const batch = new Float64Array(256);

/** log ∫₀¹ w^(a−1) e^(−bw) dw = −b + log Σ bⁱ / (a (a+1) … (a+i)), for b = δ/2. */
function logIntegrals(out: Float64Array, distances: Float64Array, a: number, constant: number): void {
  // Beyond this, the integral from 0 to ∞ differs by less than 1e-10 of itself.
  const far = 2 * a + 26;
  const logComplete = logGamma(a);
  const inverses = new Float64Array(2 * Math.ceil(far / 2 + 5 * Math.sqrt(far)) + 1);
  for (let i = 0; i < inverses.length; i++) inverses[i] = 1 / (a + i);
  for (let first = 0; first < out.length; first += batch.length) {
    const logs = batch.subarray(0, out.length - first);
    for (let i = 0; i < logs.length; i++) {
      const b = distances[first + i] / 2;
      logs[i] = b > far ? b : series(b, inverses);
    }
    logEach(logs, logs);
    for (let i = 0; i < logs.length; i++) {
      const b = distances[first + i] / 2;
      out[first + i] = constant + (b > far ? logComplete - a * logs[i] : logs[i] - b);
    }
  }
}

/** Two terms a turn, so that each turn waits on one product only. */
function series(b: number, inverses: Float64Array): number {
  let sum = inverses[0];
  for (let i = 1, term = sum; i < inverses.length && term > 1e-12 * sum; i += 2) {
    const ratio = b * inverses[i];
    const twoSteps = ratio * b * inverses[i + 1];
    sum += term * (ratio + twoSteps);
    term *= twoSteps;
  }
  return sum;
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
