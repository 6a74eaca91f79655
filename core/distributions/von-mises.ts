import { mean } from '#core/diagnostics/statistics.ts';
import type { Rng } from '#core/random/rng.ts';
import { besselRatio, logScaledBessel } from '#core/special/bessel.ts';
import { LOG_TWO_PI } from '#core/special/normal.ts';
import { integrate } from '#core/special/quadrature.ts';
import { positive, real, remembered, symmetric2, type Distribution } from './distribution.ts';

const TURN = 2 * Math.PI;

const constants = remembered((k) => ({
  logPeak: -LOG_TWO_PI - logScaledBessel(0, k),
  meanCosine: besselRatio(0, k),
}));

const wrap = (angle: number): number => angle - TURN * Math.floor(angle / TURN);

/** Rejection from a wrapped Cauchy law (Best and Fisher 1979). */
function drawDeviation(rng: Rng, k: number): number {
  // The proposal loses its digits where the law can no longer be told from the uniform or the normal.
  if (k < 1e-8) return TURN * rng.uniform();
  if (k > 1e8) return rng.normal() / Math.sqrt(k);
  const r = (1 + Math.sqrt(1 + 4 * k * k)) / (2 * k);
  for (;;) {
    const z = Math.cos(Math.PI * rng.uniform());
    const cosine = (1 + r * z) / (r + z);
    const c = k * (r - cosine);
    if (Math.log(c / rng.uniform()) + 1 - c >= 0) {
      return (rng.uniform() < 0.5 ? -1 : 1) * Math.acos(Math.max(-1, Math.min(1, cosine)));
    }
  }
}

/** The law of an angle from 0 to 2π. */
export const vonMises: Distribution = {
  parameters: [real('mean'), positive('concentration')],
  support: 'angle',
  orthogonal: true,
  logDensity(y, theta, score) {
    const k = theta[1];
    const cosine = Math.cos(y - theta[0]);
    const { logPeak, meanCosine } = constants(k);
    score[0] = k * Math.sin(y - theta[0]);
    score[1] = cosine - meanCosine;
    return logPeak + k * (cosine - 1);
  },
  information(theta, out) {
    const k = theta[1];
    const { meanCosine } = constants(k);
    symmetric2(out, k * meanCosine, 0, 1 - meanCosine / k - meanCosine ** 2);
  },
  draw: (rng, theta) => wrap(theta[0] + drawDeviation(rng, theta[1])),
  cdf(y, [m, k], tail) {
    const { logPeak } = constants(k);
    const density = (x: number): number => Math.exp(logPeak + k * (Math.cos(x - m) - 1));
    const [from, to] = tail === 'upper' ? [y, TURN] : [0, y];
    const mode = Math.min(to, Math.max(from, wrap(m)));
    return Math.min(1, integrate(density, from, mode) + integrate(density, mode, to));
  },
  moments: () => [NaN, NaN],
  start(y) {
    const [sine, cosine] = [mean(y.map(Math.sin)), mean(y.map(Math.cos))];
    const length = Math.min(Math.max(Math.hypot(sine, cosine), 0.01), 1 - 1e-9);
    return [wrap(Math.atan2(sine, cosine)), (length * (2 - length ** 2)) / (1 - length ** 2)];
  },
};
