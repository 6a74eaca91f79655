import { mean } from '#core/diagnostics/statistics.ts';
import { fromLogUpperTail, positive, type Distribution } from './distribution.ts';

export const exponential: Distribution = {
  parameters: [positive('scale')],
  support: 'non-negative',
  logDensity(y, theta, score) {
    const s = theta[0];
    score[0] = (y / s - 1) / s;
    return -Math.log(s) - y / s;
  },
  information(theta, out) {
    out[0] = 1 / theta[0] ** 2;
  },
  draw: (rng, theta) => theta[0] * rng.exponential(),
  cdf: (y, theta, tail) => fromLogUpperTail(-y / theta[0], tail),
  moments: ([s]) => [s, s * s],
  start: (y) => [mean(y)],
};
