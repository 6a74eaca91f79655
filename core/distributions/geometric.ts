import { mean } from '#core/diagnostics/statistics.ts';
import { fromLogUpperTail, positive, share, type Distribution } from './distribution.ts';
import { reparametrise } from './reparametrise.ts';

/** The failures before the first success. */
export const geometric: Distribution = {
  parameters: [positive('mean')],
  support: 'count',
  logDensity(y, theta, score) {
    const m = theta[0];
    score[0] = (y - m) / (m * (1 + m));
    return y * Math.log(m) - (y + 1) * Math.log1p(m);
  },
  information(theta, out) {
    out[0] = 1 / (theta[0] * (1 + theta[0]));
  },
  draw: (rng, theta) => Math.floor(rng.exponential() / Math.log1p(1 / theta[0])),
  cdf: (y, theta, tail) => fromLogUpperTail(-(y + 1) * Math.log1p(1 / theta[0]), tail),
  moments: ([m]) => [m, m + m * m],
  start: (y) => [mean(y)],
};

export const geometricByProbability = reparametrise(geometric, {
  parameters: [share('probability')],
  map(theta, base, jacobian) {
    base[0] = (1 - theta[0]) / theta[0];
    jacobian[0] = -1 / theta[0] ** 2;
  },
  start: (y) => [1 / (1 + mean(y))],
});
