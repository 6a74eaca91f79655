import { mean, variance } from '#core/diagnostics/statistics.ts';
import { LOG_TWO_PI, normalCdf } from '#core/special/normal.ts';
import { positive, real, symmetric2, type Distribution } from './distribution.ts';

export const normal: Distribution = {
  parameters: [real('mean'), positive('variance')],
  support: 'real',
  orthogonal: true,
  logDensity(y, theta, score) {
    const d = y - theta[0];
    const v = theta[1];
    score[0] = d / v;
    score[1] = (d * score[0] - 1) / (2 * v);
    return -0.5 * (LOG_TWO_PI + Math.log(v) + d * score[0]);
  },
  information: (theta, out) => symmetric2(out, 1 / theta[1], 0, 0.5 / theta[1] ** 2),
  draw: (rng, theta) => theta[0] + Math.sqrt(theta[1]) * rng.normal(),
  cdf: (y, theta, tail) => normalCdf((tail === 'upper' ? theta[0] - y : y - theta[0]) / Math.sqrt(theta[1])),
  moments: ([m, v]) => [m, v],
  start: (y) => [mean(y), variance(y)],
};
