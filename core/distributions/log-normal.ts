import { mean, standardDeviation } from '#core/diagnostics/statistics.ts';
import { positive, real, type Distribution } from './distribution.ts';
import { normal } from './normal.ts';
import { reparametrise } from './reparametrise.ts';

export const logNormal: Distribution = {
  ...normal,
  parameters: [real('logMean'), positive('logVariance')],
  support: 'positive',
  logDensity(y, theta, score) {
    const logY = Math.log(y);
    return normal.logDensity(logY, theta, score) - logY;
  },
  draw: (rng, theta) => Math.exp(normal.draw(rng, theta)),
  cdf: (y, theta, tail) => normal.cdf(Math.log(y), theta, tail),
  moments: ([m, v]) => [Math.exp(m + v / 2), Math.exp(2 * m + v) * Math.expm1(v)],
  start: (y) => normal.start(y.map(Math.log)),
};

/** By the mean of y and the standard deviation of its logarithm. */
export const logNormalByMean = reparametrise(logNormal, {
  parameters: [positive('mean'), positive('logSd')],
  map(theta, base, jacobian) {
    const sd = theta[1];
    base[0] = Math.log(theta[0]) - (sd * sd) / 2;
    base[1] = sd * sd;
    jacobian[0] = 1 / theta[0];
    jacobian[1] = -sd;
    jacobian[3] = 2 * sd;
  },
  start: (y) => [mean(y), standardDeviation(y.map(Math.log))],
});
