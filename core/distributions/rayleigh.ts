import { mean } from '#core/diagnostics/statistics.ts';
import { fromLogUpperTail, positive, type Distribution } from './distribution.ts';
import { byMeanAlone } from './reparametrise.ts';

const MEAN_PER_SCALE = Math.sqrt(Math.PI / 2);

export const rayleigh: Distribution = {
  parameters: [positive('scale')],
  support: 'positive',
  logDensity(y, theta, score) {
    const s = theta[0];
    const z = y / s;
    score[0] = (z * z - 2) / s;
    return Math.log(z / s) - (z * z) / 2;
  },
  information(theta, out) {
    out[0] = 4 / theta[0] ** 2;
  },
  draw: (rng, theta) => theta[0] * Math.sqrt(2 * rng.exponential()),
  cdf: (y, theta, tail) => fromLogUpperTail(-0.5 * (y / theta[0]) ** 2, tail),
  moments: ([s]) => [MEAN_PER_SCALE * s, (2 - Math.PI / 2) * s * s],
  start: (y) => [mean(y) / MEAN_PER_SCALE],
};

export const rayleighByMean = byMeanAlone(rayleigh, 0, 1 / MEAN_PER_SCALE);
