import { mean } from '#core/diagnostics/statistics.ts';
import { LOG_TWO_PI, normalCdf, normalLogCdf } from '#core/special/normal.ts';
import { positive, symmetric2, type Distribution } from './distribution.ts';

/** The variance is dispersion × mean³; the usual λ is 1 / dispersion. */
export const inverseGaussian: Distribution = {
  parameters: [positive('mean'), positive('dispersion')],
  support: 'positive',
  orthogonal: true,
  logDensity(y, theta, score) {
    const m = theta[0];
    const dispersion = theta[1];
    const gap = y / m - 1;
    const square = (gap * gap) / (dispersion * y);
    score[0] = gap / (dispersion * m * m);
    score[1] = (square - 1) / (2 * dispersion);
    return -0.5 * (LOG_TWO_PI + Math.log(dispersion) + 3 * Math.log(y) + square);
  },
  information: (theta, out) => symmetric2(out, 1 / (theta[1] * theta[0] ** 3), 0, 0.5 / theta[1] ** 2),
  // Michael, Schucany and Haas (1976), with the smaller root written so that nothing cancels.
  draw(rng, theta) {
    const m = theta[0];
    const w = (theta[1] * m * rng.normal() ** 2) / 2;
    const ratio = 1 + w + Math.sqrt(w * (w + 2));
    return rng.uniform() * (1 + ratio) < ratio ? m / ratio : m * ratio;
  },
  cdf(y, [m, dispersion], tail) {
    const root = Math.sqrt(dispersion * y);
    const reflected = Math.exp(2 / (dispersion * m) + normalLogCdf(-(y / m + 1) / root));
    const z = (y / m - 1) / root;
    return tail === 'upper' ? Math.max(0, normalCdf(-z) - reflected) : Math.min(1, normalCdf(z) + reflected);
  },
  moments: ([m, dispersion]) => [m, dispersion * m ** 3],
  start: (y) => [mean(y), mean(y.map((value) => 1 / value)) - 1 / mean(y)],
};
