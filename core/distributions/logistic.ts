import { mean, standardDeviation } from '#core/diagnostics/statistics.ts';
import { logistic as expit, logit, softplus } from '#core/special/logistic.ts';
import { positive, real, symmetric2, type Distribution } from './distribution.ts';

const SD_PER_SCALE = Math.PI / Math.sqrt(3);

export const logistic: Distribution = {
  parameters: [real('mean'), positive('scale')],
  support: 'real',
  orthogonal: true,
  logDensity(y, theta, score) {
    const s = theta[1];
    const z = (y - theta[0]) / s;
    score[0] = Math.tanh(z / 2) / s;
    score[1] = z * score[0] - 1 / s;
    return -z - Math.log(s) - 2 * softplus(-z);
  },
  information: (theta, out) =>
    symmetric2(out, 1 / (3 * theta[1] ** 2), 0, (Math.PI ** 2 + 3) / (9 * theta[1] ** 2)),
  draw: (rng, theta) => theta[0] + theta[1] * logit(rng.uniform()),
  cdf: (y, [m, s], tail) => expit((tail === 'upper' ? m - y : y - m) / s),
  moments: ([m, s]) => [m, (SD_PER_SCALE * s) ** 2],
  start: (y) => [mean(y), standardDeviation(y) / SD_PER_SCALE],
};
